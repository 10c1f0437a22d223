import { Converter } from 'typedoc'
import { entryPoints } from './tools/checks/entry-points.js'

const entries = entryPoints()

/** Names each module as programs import it, not by its path. */
function nameModules(app) {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, (context) => {
    for (const module of context.project.children ?? []) {
      const file = context.getSymbolFromReflection(module)?.declarations?.[0]?.getSourceFile().fileName
      module.name = entries.find(({ source }) => source === file)?.specifier ?? module.name
    }
  })
}

export default {
  name: 'ockam-ts',
  entryPoints: entries.map(({ source }) => source),
  plugin: [nameModules],
  out: 'docs/api',
  readme: 'none',
  disableSources: true,
  excludeExternals: true,
  // `pnpm typecheck` does that.
  skipErrorChecking: true,
  treatWarningsAsErrors: true,
  validation: { notDocumented: true, notExported: true, invalidLink: true },
}
