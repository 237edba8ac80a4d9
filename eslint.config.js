import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { dirname, relative, resolve, sep } from 'node:path';
import tseslint from 'typescript-eslint';

const core = ['src/index', 'src/core/internal/definition', 'src/core/internal/connector'];
const coreWithTree = [...core, 'src/core/internal/tree'];
const schemas = [...core, 'src/schemas/fields'];
const binding = [...core, 'src/ui/binding'];
const directives = [...binding, 'src/ui/dom', 'src/ui/directives'];
const within = (folder, names) => names.split(' ').map((name) => `${folder}/${name}`);

/** What each layer may import from the rest of the project, and from packages. */
const layers = {
  machines: ['xstate'],
  'src/core/definition': ['@standard-schema/spec'],
  'src/core/rules': ['src/core/definition', '@standard-schema/spec'],
  'src/core/text': ['src/core/definition'],
  'src/core/model': ['src/core/definition', 'immer'],
  'src/core/choices': ['src/core/definition', 'src/core/model'],
  'src/core/form': [...within('src/core', 'definition rules text model'), 'machines', 'xstate', '@xstate/store'],
  'src/core/locales': core,
  'src/core/internal': ['src/core'],
  'src/schemas/fields': [...core, '@standard-schema/spec'],
  'src/schemas/json': schemas,
  'src/schemas/blanks': schemas,
  'src/schemas/patches': schemas,
  'src/schemas/zod': [...schemas, 'src/schemas/blanks', 'src/schemas/patches', '@standard-schema/spec'],
  'src/schemas/standard': [
    ...schemas,
    'src/schemas/json',
    'src/schemas/blanks',
    'src/schemas/patches',
    '@standard-schema/spec',
  ],
  'src/schemas/json-schema': [...schemas, 'src/schemas/json', '@cfworker/json-schema', '@standard-schema/spec'],
  'src/ui/binding': [...core, 'machines', 'xstate', '@xstate/store'],
  'src/ui/dom': [...binding, '@xstate/store'],
  'src/ui/react': [...binding, 'react'],
  'src/ui/vue': [...binding, 'vue'],
  'src/ui/svelte': [...binding, 'svelte'],
  'src/ui/solid': [...binding, 'solid-js'],
  'src/ui/directives': [...binding, 'src/ui/dom'],
  'src/ui/angular': [...directives, '@angular/core', '@angular/forms'],
  'src/ui/lit': [...directives, 'lit'],
  'src/server': [...coreWithTree, 'xstate', '@standard-schema/spec'],
  'src/companions/command': [...core, 'machines', 'xstate', '@xstate/store'],
  'src/companions/wizard': [...coreWithTree, 'machines', 'xstate', '@xstate/store'],
  'src/companions/messenger': core,
  'src/companions/drafts': [...coreWithTree, '@xstate/store'],
  'src/devtools/inspect': [...coreWithTree, 'xstate'],
  'src/devtools/testing': [
    ...coreWithTree,
    'src/devtools/inspect',
    'src/companions/wizard',
    'xstate',
    'fast-check',
    'acorn',
  ],
};

/** The sub-folders of a layer, lowest first. Each may import only those before it. */
const floors = {
  'src/core/model': ['tree', 'transaction', 'callbacks', 'actions'],
  'src/core/form': ['machine', 'tracking', 'connectors'],
  'src/devtools/testing': ['support', 'arbitraries', 'simulation', 'laws', 'form', 'rule', 'design', 'trace'],
  'src/devtools/inspect': ['format', 'tree', 'secrets', 'record', 'replay', 'explain', 'chart', 'panel'],
};

const isWithin = (path, folder) => path === folder || path.startsWith(`${folder}/`);
const fromRoot = (path) => relative(import.meta.dirname, path).replaceAll(sep, '/');

const importsPointOneWay = {
  create(context) {
    const file = fromRoot(context.filename);
    const layer = Object.keys(layers).find((folder) => isWithin(file, folder));
    if (!layer && isWithin(file, 'src') && file !== 'src/index.ts') {
      context.report({
        loc: { line: 1, column: 0 },
        message: 'This file is in none of the layers of eslint.config.js.',
      });
    }
    const check = ({ source }) => {
      if (typeof source?.value !== 'string') return;
      const target = source.value.startsWith('.')
        ? fromRoot(resolve(dirname(context.filename), source.value)).replace(/\.js$/, '')
        : source.value;
      if (layer && ![layer, ...layers[layer]].some((allowed) => isWithin(target, allowed))) {
        context.report({ node: source, message: `${layer} may import only ${layers[layer].join(', ')}.` });
      }
      const floorOf = (path) => floors[layer]?.findIndex((floor) => isWithin(path, `${layer}/${floor}`)) ?? -1;
      if (floorOf(file) >= 0 && floorOf(target) > floorOf(file)) {
        context.report({ node: source, message: `In ${layer}, imports point down: ${floors[layer].join(' < ')}.` });
      }
      if (isWithin(file, 'examples') && (isWithin(target, 'src') || isWithin(target, 'machines'))) {
        context.report({ node: source, message: 'Examples import formchart by name, as users do.' });
      }
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

export default defineConfig(
  { ignores: ['**/dist', 'coverage', 'reports', '.stryker-tmp', '**/.next', '**/.angular'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    plugins: { formchart: { rules: { 'imports-point-one-way': importsPointOneWay } } },
    rules: {
      'formchart/imports-point-one-way': 'error',
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      // With noUncheckedIndexedAccess, `!` is how code says that an index is in range.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-dynamic-delete': 'off',
      // A parameter is widened by an overload, so that types which are taken from the last signature stay as they were.
      '@typescript-eslint/unified-signatures': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['machines/**', 'src/core/{definition,rules,text,model,choices,form}/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'localStorage', 'process', 'Buffer'],
    },
  },
);
