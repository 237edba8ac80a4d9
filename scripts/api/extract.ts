import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { entryPoints, root } from '../manifest.js';

const scratch = join(root, 'reports/api');

function configure(types: string, files: string[]) {
  const silent = { default: { logLevel: ExtractorLogLevel.None } };
  const compilerOptions = { module: 'NodeNext', target: 'ES2023', strict: true, skipLibCheck: true, types: [] };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: 'latest',
        reportFolder: scratch,
        reportTempFolder: scratch,
      },
      // Its advice is about TSDoc tags, which we don't use. Our own rules are in audit.ts.
      messages: {
        extractorMessageReporting: silent,
        tsdocMessageReporting: silent,
        compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
      },
    },
  });
}

/** For each entry point, the declarations of its exports and of every type of ours that they reach. */
export function extractDeclarations() {
  mkdirSync(scratch, { recursive: true });
  const entries = entryPoints();
  const files = entries.map(({ types }) => types);
  const compilerState = CompilerState.create(configure(files[0]!, files), { additionalEntryPoints: files });
  return entries.map(({ specifier, types }) => {
    const { succeeded } = Extractor.invoke(configure(types, files), {
      compilerState,
      localBuild: true,
      messageCallback(message) {
        message.handled = message.logLevel !== ExtractorLogLevel.Error;
      },
    });
    if (!succeeded) throw new Error(`The declarations of ${specifier} could not be read.`);
    const report = readFileSync(join(scratch, 'latest.api.md'), 'utf8');
    return { specifier, code: /^```ts\n(.*)^```/ms.exec(report)![1]! };
  });
}
