// Compares each library's exports with its committed report. With --write, it updates the reports.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor'
import { entryPoints } from './entry-points.js'

const localBuild = process.argv.includes('--write')
const scratch = mkdtempSync(join(tmpdir(), 'ockam-ts-api-'))
const entries = entryPoints()
const silent = { default: { logLevel: 'none' } }

function configOf({ folder, shortName, types }) {
  const compilerOptions = {
    module: 'nodenext',
    target: 'esnext',
    types: ['node'],
    skipLibCheck: true,
    strict: true,
  }
  mkdirSync(join(folder, 'api'), { recursive: true })
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName: shortName,
        reportFolder: join(folder, 'api'),
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  })
}

const configs = entries.map(configOf)
const compilerState = CompilerState.create(configs[0], {
  additionalEntryPoints: entries.map(({ types }) => types),
})
const messageCallback = (message) => {
  message.handled = message.logLevel !== 'error'
}
const changed = entries.filter((_, index) => {
  const result = Extractor.invoke(configs[index], { localBuild, compilerState, messageCallback })
  return result.errorCount > 0 || (result.apiReportChanged && !localBuild)
})
rmSync(scratch, { recursive: true })

for (const { specifier } of changed) console.error(`${specifier} differs from its API report.`)
if (changed.length > 0)
  console.error('If that is meant, and breaks no released program, run `pnpm api --write`.')
else console.log(`${entries.length} entry points match their API reports.`)
process.exitCode = changed.length > 0 ? 1 : 0
