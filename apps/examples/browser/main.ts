import { formatProject, joinAuthority, parseProject, parseTicket } from '@ockam-ts/authority'
import { OckamError } from '@ockam-ts/core'
import type { Identity } from '@ockam-ts/identity'
import { createNode } from '@ockam-ts/node'
import { toWebStreams } from '@ockam-ts/portals'
import { webSocketTransport } from '@ockam-ts/transport-websocket'
import { createStore, get, set } from 'idb-keyval'
import { httpGet, type TextResponse } from './http-get.ts'
import { parseHubAddress } from './hub-address.ts'
import { openService } from './open-service.ts'
import { openIdentity } from './stored-identity.ts'

/** What a later visit needs. The ticket's code is not part of it. */
interface Enrolment {
  readonly project: string
  readonly hub: string
  readonly service: string
}

const store = createStore('ockam-ts', 'state')
const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement
const field = (id: string): HTMLInputElement => element(id) as HTMLInputElement
const textOf = (id: string): string => field(id).value.trim()

async function enrolAndFetch(identity: Identity): Promise<TextResponse> {
  const [hubText, service, path] = [textOf('hub'), textOf('service'), textOf('path')]
  const { multiaddr: hub, path: hubPath } = parseHubAddress(hubText)
  const ticket = textOf('ticket') ? parseTicket(textOf('ticket')) : undefined
  const saved = await get<Enrolment>('enrolment', store)
  const project = ticket ?? (saved && parseProject(saved.project))
  if (!project) throw new OckamError('invalid_ticket', 'paste a ticket to enrol this browser')

  const node = createNode({ transports: [webSocketTransport({ path: hubPath })] })
  try {
    show('working', ticket ? 'Enrolling…' : 'Fetching a credential…')
    const failed = new AbortController()
    // The ticket says who the hub is. Its routes are for TCP, so the address comes from the form.
    const membership = joinAuthority(node, {
      identity,
      code: ticket?.code,
      authority: project.authority,
      authorityRoutes: [hub],
      onStatus: ({ lastFailure }) => lastFailure && failed.abort(lastFailure),
    })
    await membership.whenReady({ signal: failed.signal })
    await set('enrolment', { project: formatProject(project), hub: hubText, service }, store)
    field('ticket').value = ''
    showEnrolled(project.name)

    show('working', `Fetching from "${service}"…`)
    const stream = await openService(node, { identity, membership, project, hub }, service)
    const response = await httpGet(toWebStreams(stream), path)
    show('done', `Fetched from "${service}", which is ${stream.peer}.`)
    return response
  } finally {
    void node.close()
  }
}

// Text from the ticket or the service reaches the page only as `textContent` or a placeholder.
function show(state: 'working' | 'done' | 'failed', message: string): void {
  element('status').dataset.state = state
  element('status').textContent = message
}

function showFailure(error: unknown): void {
  const { code, message } = OckamError.from(error, 'unexpected', 'the page failed')
  show('failed', `Failed: ${message} (${code}).`)
}

function showResponse({ head, body }: TextResponse): void {
  element('head').textContent = head
  element('body').textContent = body
}

function showEnrolled(projectName: string): void {
  field('ticket').placeholder = `Not needed: this browser is enrolled in the project "${projectName}".`
}

async function start(): Promise<void> {
  const identity = await openIdentity(store)
  const saved = await get<Enrolment>('enrolment', store)
  if (saved) {
    field('hub').value = saved.hub
    field('service').value = saved.service
    showEnrolled(parseProject(saved.project).name)
  }
  element('identifier').textContent = identity.identifier
  document.forms[0]?.addEventListener('submit', async (event) => {
    event.preventDefault()
    field('fetch').disabled = true
    show('working', '')
    showResponse({ head: '', body: '' })
    await enrolAndFetch(identity).then(showResponse, showFailure)
    field('fetch').disabled = false
  })
  field('fetch').disabled = false
}

start().catch(showFailure)
