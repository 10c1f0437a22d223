import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { temporaryFolder } from '@ockam-ts/test-support'
import { expect, test } from 'vitest'
import { findImportProblems } from '../import-rules.js'

function problemsWhen(importer, specifier) {
  const root = temporaryFolder()
  const sources = { core: '', node: '', vault: '', 'transport-tcp': "import 'node:net'", portals: '' }
  const dependencies = Object.fromEntries([
    ...Object.keys(sources).map((name) => [`@ockam-ts/${name}`, '*']),
    ['zod', '*'],
  ])
  for (const [name, source] of Object.entries({ ...sources, [importer]: `import '${specifier}'` })) {
    const folder = join(root, 'packages', name)
    mkdirSync(join(folder, 'src'), { recursive: true })
    const exports = { '.': { '@ockam-ts/source': './src/index.ts' } }
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ exports, dependencies }))
    writeFileSync(join(folder, 'src/index.ts'), source)
  }
  return findImportProblems(root).join('\n')
}

test('an import from a row above passes', () => {
  expect(problemsWhen('node', '@ockam-ts/core')).toBe('')
})

test.each([
  ['core', '@ockam-ts/node', 'not in a row above'],
  ['node', '@ockam-ts/vault', 'not in a row above'],
  ['node', '@ockam-ts/core/src/route.ts', 'not a public entry point'],
  ['node', '../../core/src/index.ts', 'outside its package'],
  ['transport-tcp', 'ws', 'not a declared dependency'],
  ['core', 'node:crypto', 'in a browser'],
  ['core', 'zod', 'in a browser'],
  ['portals', '@ockam-ts/transport-tcp', 'in a browser'],
])('%s may not import %s', (importer, specifier, problem) => {
  expect(problemsWhen(importer, specifier)).toContain(problem)
})
