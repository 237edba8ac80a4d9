import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { dirname, relative, resolve, sep } from 'node:path';
import tseslint from 'typescript-eslint';

const core = ['src/index', 'src/internal/definition', 'src/internal/connector'];
const coreWithTree = [...core, 'src/internal/tree'];

/** What each layer may import from the rest of the project, and from packages. */
const layers = {
  machines: ['xstate'],
  'src/definition': ['@standard-schema/spec'],
  'src/rules': ['src/definition', '@standard-schema/spec'],
  'src/text': ['src/definition'],
  'src/model': ['src/definition', 'immer'],
  'src/form': ['src/definition', 'src/rules', 'src/text', 'src/model', 'machines', 'xstate', '@xstate/store'],
  'src/dom': [...core, 'src/controls', '@xstate/store'],
  'src/controls': core,
  'src/react': [...core, 'src/controls', 'react'],
  'src/vue': [...core, 'src/controls', 'vue'],
  'src/svelte': [...core, 'src/controls', 'svelte'],
  'src/solid': [...core, 'src/controls', 'solid-js'],
  'src/directives': [...core, 'src/controls', 'src/dom'],
  'src/angular': [...core, 'src/controls', 'src/dom', 'src/directives', '@angular/core', '@angular/forms'],
  'src/lit': [...core, 'src/controls', 'src/dom', 'src/directives', 'lit'],
  'src/testing': [...coreWithTree, 'src/inspect', 'src/wizard', 'xstate', 'fast-check'],
  'src/inspect': [...coreWithTree, 'xstate'],
  'src/server': [...coreWithTree, 'xstate', '@standard-schema/spec'],
  'src/schema-fields': core,
  'src/schema': [...core, 'src/schema-fields', '@standard-schema/spec'],
  'src/json-schema': [...core, 'src/schema-fields', '@cfworker/json-schema', '@standard-schema/spec'],
  'src/command': [...core, 'machines', 'xstate', '@xstate/store'],
  'src/wizard': [...coreWithTree, 'machines', 'xstate', '@xstate/store'],
  'src/messenger': core,
  'src/drafts': [...coreWithTree, '@xstate/store'],
  'src/locales': core,
};

/** The sub-folders of a layer, lowest first. Each may import only those before it. */
const floors = {
  'src/model': ['tree', 'transaction', 'callbacks', 'actions'],
  'src/form': ['machine', 'connection', 'connectors'],
  'src/testing': ['support', 'arbitraries', 'simulation', 'laws', 'form', 'rule', 'design', 'trace'],
  'src/inspect': ['format', 'tree', 'secrets', 'record', 'replay', 'explain', 'chart', 'panel'],
};

const isWithin = (path, folder) => path === folder || path.startsWith(`${folder}/`);
const fromRoot = (path) => relative(import.meta.dirname, path).replaceAll(sep, '/');

const importsPointOneWay = {
  create(context) {
    const file = fromRoot(context.filename);
    const layer = Object.keys(layers).find((folder) => isWithin(file, folder));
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
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['machines/**', 'src/{definition,rules,text,model,form}/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'localStorage', 'process', 'Buffer'],
    },
  },
);
