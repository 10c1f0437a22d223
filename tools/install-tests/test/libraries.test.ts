import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { temporaryFolder } from '@ockam-ts/test-support'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { entryPoints, libraries, ROOT } from '../../checks/entry-points.js'
import { npmInstall, run } from './shell.ts'

const packed = mkdtempSync(join(tmpdir(), 'ockam-ts-packed-'))
const tarballs = Object.fromEntries(
  libraries().map(({ name, manifest }) => [
    manifest.name,
    join(packed, `ockam-ts-${name}-${manifest.version}.tgz`),
  ]),
)
const tool = (folder, name) => join(ROOT, folder, 'node_modules/.bin', name)

beforeAll(() => run(ROOT, 'pnpm', '--filter', './packages/*', 'pack', '--pack-destination', packed))
afterAll(() => rmSync(packed, { recursive: true }))

/** Nothing is published, so the tarballs stand in for the registry. */
function install(folder, names) {
  const specifiers = (list) => Object.fromEntries(list.map((name) => [name, `file:${tarballs[name]}`]))
  const manifest = {
    type: 'module',
    dependencies: specifiers(names),
    overrides: specifiers(Object.keys(tarballs)),
  }
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest))
  return npmInstall(folder, '--ignore-scripts')
}

describe.each(libraries())('$manifest.name', ({ folder: source, manifest }) => {
  test('passes publint and attw', async () => {
    const tarball = tarballs[manifest.name]
    expect(await run(packed, tool('tools/install-tests', 'publint'), '--strict', tarball)).toContain(
      'All good',
    )
    await run(packed, tool('tools/install-tests', 'attw'), '--profile', 'esm-only', tarball)
  })

  test("loads with only its declared dependencies, and its README's example type-checks and runs", async () => {
    const folder = temporaryFolder()
    await install(folder, [manifest.name])
    const imports = entryPoints().flatMap((entry) =>
      entry.folder === source ? `import '${entry.specifier}'` : [],
    )
    await run(folder, process.execPath, '--input-type=module', '-e', imports.join('\n'))

    const [, example] = /```ts\n([\s\S]*?)```/.exec(readFileSync(join(source, 'README.md'), 'utf8'))
    const used = [...new Set(example.match(/@ockam-ts\/[\w-]+/g))]
    expect(used).toContain(manifest.name)
    await install(folder, used)
    writeFileSync(join(folder, 'example.ts'), example)
    const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types'), '--lib', 'es2023']
    await run(
      folder,
      tool('.', 'tsc'),
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      ...types,
      'example.ts',
    )
    await run(folder, process.execPath, 'example.js')
  })
})
