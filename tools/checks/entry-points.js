import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** The libraries, each with its folder and package.json. */
export function libraries() {
  return readdirSync(join(ROOT, 'packages')).map((name) => {
    const folder = join(ROOT, 'packages', name)
    return { name, folder, manifest: JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) }
  })
}

/** Every public module of every library. */
export function entryPoints() {
  return libraries().flatMap(({ name, folder, manifest }) =>
    Object.entries(manifest.exports)
      .filter(([, targets]) => targets.types)
      .map(([subpath, targets]) => ({
        folder,
        specifier: manifest.name + subpath.slice(1),
        shortName: name + subpath.slice(1).replace('/', '-'),
        source: join(folder, targets['@ockam-ts/source']),
        types: join(folder, targets.types),
      })),
  )
}
