import { existsSync, writeFileSync } from 'node:fs'
import { OckamError } from '@ockam-ts/core'
import { fromHex, toHex } from '@ockam-ts/core/wire'
import { type ChangeHistory, parseHistory } from '@ockam-ts/identity'
import { createVault } from '@ockam-ts/vault'
import { readTextFile } from '../config/read-text.ts'
import type { Session } from '../session.ts'

/** Gives the identity `name` the key in a file, or writes the file from that identity if there is none yet. */
export async function shareKey(session: Session, name: string, path: string): Promise<void> {
  if (!existsSync(path)) return writeKey(session, name, path)
  const { history, secret } = parseKey(path, await readTextFile(path))
  const { identities, vaults } = await session.home()
  const storage = await session.storage()
  const existing = await storage.identities.get(name)
  if (existing?.identifier === history.identifier) return
  if (existing) {
    const problem = `${path} holds the key of ${history.identifier}, but the identity "${name}" is ${existing.identifier}`
    throw new OckamError('already_exists', `${problem}; give another name with --identity`)
  }
  if (!(await fits(history, secret))) throw damaged(path)
  // A vault of its own is in the home's database, wherever the default one may be.
  const vault = await vaults.ensure(name)
  await createVault(storage.secretsOf(vault)).importKey(history.latest.key.algorithm, secret)
  await identities.create({ name, vault, history })
}

async function writeKey(session: Session, name: string, path: string): Promise<void> {
  const { identities } = await session.home()
  const { identifier, vault } = await identities.ensure(name)
  const history = await identities.historyOf(identifier)
  const secrets = (await session.storage()).secretsOf(vault)
  for (const id of await secrets.keys()) {
    const secret = await secrets.get(id)
    if (!secret || !(await fits(history, secret))) continue
    const text = `${JSON.stringify({ history: toHex(history.encoded), secret: toHex(secret) })}\n`
    try {
      return writeFileSync(path, text, { mode: 0o600, flag: 'wx' })
    } catch (error) {
      throw OckamError.from(error, 'unwritable_file', `cannot write ${path}`)
    }
  }
  throw new OckamError(
    'not_found',
    `the key of "${name}" is not in this home's database, so it cannot be copied`,
  )
}

async function fits({ latest: { key } }: ChangeHistory, secret: Uint8Array): Promise<boolean> {
  const trial = createVault()
  await trial.importKey(key.algorithm, secret).catch(() => {})
  return trial.hasKey(key)
}

function parseKey(path: string, text: string): { history: ChangeHistory; secret: Uint8Array } {
  try {
    const { history, secret } = JSON.parse(text)
    return { history: parseHistory(history), secret: fromHex(secret) }
  } catch {
    // The parser's own message could quote the key.
    throw damaged(path)
  }
}

function damaged(path: string): OckamError {
  return new OckamError(
    'invalid_key',
    `${path} is not a key file, or is damaged; copy it again from the first hub`,
  )
}
