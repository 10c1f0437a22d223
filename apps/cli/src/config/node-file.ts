import { resolve } from 'node:path'
import type { Configuration } from '@ockam-ts/ockam'
import { RESOURCE_TYPES } from '@ockam-ts/ockam/records'
import type { Source } from '../node-process/settings.ts'
import { type NodeValues, nodeFlags, nodeSettings } from '../resources/node.ts'
import { type Document, fileInput, type Input, readDocument, type Variables } from './document.ts'
import { readEntry, spellingsOf } from './entries.ts'
import { checkTopKeys, keysOf, NODE_SECTIONS, readSteps, SECTIONS, type Step } from './sections.ts'
import { readServices, type Services, servicesFrom } from './services.ts'

/** A configuration for `node create`, checked whole. */
export interface NodeFile {
  /** What its own keys say about the node. */
  readonly values: NodeValues
  readonly services: Services
  readonly source: Source | undefined
  /** Parts what the node of that name runs from the entries that name another node. */
  split(node: string): { readonly configuration: Configuration; readonly elsewhere: Step[] }
}

export async function readNodeFile(
  input: Input,
  variables: Variables,
  warn: (message: string) => void,
): Promise<NodeFile> {
  const document = readDocument(input, variables)
  const sections = NODE_SECTIONS.map((name) => SECTIONS[name])
  const spellings = spellingsOf(nodeFlags)
  checkTopKeys(document, [...spellings.keys(), ...sections.flatMap(keysOf)], warn)

  const own = Object.entries(document.root).filter(([key]) => spellings.has(key))
  const [servicesKey, services] = own.find(([key]) => spellings.get(key) === 'services') ?? []
  const { values, blame } = readEntry(
    document,
    [],
    Object.fromEntries(own.filter(([key]) => key !== servicesKey)),
    nodeFlags,
  )
  blame(() => nodeSettings(values))
  const steps = readSteps(document, sections)
  warnOfIdlePolicies(document, steps, warn)
  return {
    values,
    services: servicesKey ? await servicesAt(document, servicesKey, services) : {},
    source:
      input.path === undefined
        ? undefined
        : {
            path: input.path,
            variables,
            nodeKeys: JSON.stringify(own.filter(([key]) => spellings.get(key) !== 'enrollment-ticket')),
          },
    split(node) {
      const isOwn = ({ section, values }: Step): boolean =>
        (values[section.nodeFlag as string] ?? node) === node
      const specsOf = (name: (typeof NODE_SECTIONS)[number]): unknown[] =>
        steps.filter((step) => step.section === SECTIONS[name] && isOwn(step)).map(({ spec }) => spec)
      checkNamesDiffer(document, steps.filter(isOwn))
      const configuration = Object.fromEntries(NODE_SECTIONS.map((name) => [name, specsOf(name)]))
      return { configuration, elsewhere: steps.filter((step) => !isOwn(step)) }
    },
  }
}

/** What the file declares now, for a node that is running. */
export async function rereadNodeFile(
  source: Source,
  node: string,
  warn: (message: string) => void,
): Promise<Configuration> {
  const file = await readNodeFile(await fileInput(source.path), source.variables, warn)
  const { configuration, elsewhere } = file.split(node)
  if (file.source?.nodeKeys !== source.nodeKeys)
    warn(`${source.path}: the node's own keys apply only when it is created again`)
  if (elsewhere.length > 0) warn(`${source.path}: entries for other nodes are not applied again`)
  return configuration
}

function servicesAt(
  document: Document,
  key: string,
  value: unknown,
): NodeFile['services'] | Promise<NodeFile['services']> {
  if (typeof value !== 'string') return readServices(document, [key], value)
  return servicesFrom(/[{\n]|:\/\//.test(value) ? value : resolve(document.folder, value))
}

function checkNamesDiffer(document: Document, steps: readonly Step[]): void {
  const seen = new Set<string>()
  for (const { section, spec, path } of steps) {
    const { name } = spec as { name?: string }
    const label = `${section.word} "${name}"`
    if (name !== undefined && seen.has(label)) document.fail(path, `the ${label} is declared twice`)
    seen.add(label)
  }
}

/** The portal may be created later. But if its name is a slip, the one that was meant goes unguarded. */
function warnOfIdlePolicies(
  document: Document,
  steps: readonly Step[],
  warn: (message: string) => void,
): void {
  const nameOf = ({ spec, section }: Step): string =>
    (spec as { name?: string }).name ?? section.word.replace('tcp-', '')
  const portals = steps.filter(({ section }) => section === SECTIONS.inlets || section === SECTIONS.outlets)
  const known = new Set([...RESOURCE_TYPES, 'echo', ...portals.map(nameOf)])
  for (const step of steps) {
    if (step.section !== SECTIONS.policies || known.has(nameOf(step))) continue
    warn(document.describe(step.path, `no inlet or outlet of this file is named "${nameOf(step)}"`))
  }
}
