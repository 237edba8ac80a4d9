export default {
  testEnvironment: 'jsdom',
  // These two ship as ES modules, which Jest loads only after Babel has converted them.
  transformIgnorePatterns: ['/node_modules/(?!(formchart|@xstate/store)/)'],
};
