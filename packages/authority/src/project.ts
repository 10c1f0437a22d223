import { Multiaddr, OckamError } from '@ockam-ts/core'
import { toHex } from '@ockam-ts/core/wire'
import type { ChangeHistory } from '@ockam-ts/identity'
import { Fields, parseJson, readText } from './fields.ts'

/** An authority, and the node that serves as `/project/NAME`. A hub is both. */
export interface Project {
  /** What the authority's credentials have as `trust_context_id`. A ticket has no room for it, and takes it from a route. */
  readonly id: string
  /** The name in `/project/NAME`. */
  readonly name: string
  /** The identity of the project's node. */
  readonly history: ChangeHistory
  /** That node's listeners, such as `/dnsaddr/host/tcp/4000/service/api`. Rust uses only the first. */
  readonly routes: readonly Multiaddr[]
  /** The identity of the authority. */
  readonly authority: ChangeHistory
  /** The authority's listeners, likewise. */
  readonly authorityRoutes: readonly Multiaddr[]
}

/** Turns a project's route into one that opens a channel: a last `/service/api` becomes `/secure/api`. */
export function secureRoute(listener: Multiaddr | string): Multiaddr {
  const { segments } = Multiaddr.from(listener)
  const last = segments.at(-1)
  if (last?.protocol !== 'service' && last?.protocol !== 'secure')
    return new Multiaddr(segments).concat('/secure/api')
  return new Multiaddr([...segments.slice(0, -1), { protocol: 'secure', value: last.value }])
}

/** Reads a project file, and verifies both histories. Throws `invalid_project`. */
export function parseProject(input: string | Uint8Array): Project {
  const fail = (problem: string): OckamError =>
    new OckamError('invalid_project', `the project is not valid: ${problem}`)
  return projectFrom(new Fields(parseJson(readText(input, fail), fail), fail))
}

/** Writes a project file that Rust's `project import` also reads. */
export function formatProject(project: Project): string {
  return JSON.stringify(projectToJson(project), undefined, 2)
}

export function projectFrom(fields: Fields): Project {
  return {
    id: fields.text('id'),
    name: fields.text('name'),
    history: fields.history('project_change_history', fields.has('identity') ? 'identity' : undefined),
    routes: fields.routes('access_route', 'more_project_routes'),
    authority: fields.history('authority_identity'),
    authorityRoutes: fields.routes('authority_access_route', 'more_authority_routes'),
  }
}

export function projectToJson(project: Project): Record<string, unknown> {
  const { id, name, history, routes, authority, authorityRoutes } = project
  return {
    id,
    name,
    space_name: '',
    space_id: '',
    users: [],
    user_roles: [],
    identity: history.identifier,
    project_change_history: toHex(history.encoded),
    access_route: routes[0],
    authority_identity: toHex(authority.encoded),
    authority_access_route: authorityRoutes[0],
    ...moreRoutes(project),
  }
}

/** The routes after the first, under keys that Rust ignores. */
export function moreRoutes({ routes, authorityRoutes }: Omit<Project, 'id'>): Record<string, Multiaddr[]> {
  if (routes.length === 0 || authorityRoutes.length === 0) {
    throw new OckamError('invalid_project', 'a project needs a route to its node, and one to its authority')
  }
  const more = { more_project_routes: routes.slice(1), more_authority_routes: authorityRoutes.slice(1) }
  return Object.fromEntries(Object.entries(more).filter(([, list]) => list.length > 0))
}
