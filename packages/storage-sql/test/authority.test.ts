import { join } from 'node:path'
import { temporaryFolder } from '@ockam-ts/test-support'
import { describeAuthorityRepository } from '../../authority/test/repository-contract.ts'
import { createMemoryStorage, openSqliteStorage } from '../src/index.ts'

describeAuthorityRepository('memory', async () => {
  const storage = createMemoryStorage()
  return [storage.authorityOf('I1'), storage.authorityOf('I1')]
})

describeAuthorityRepository('SQLite', async () => {
  const path = join(temporaryFolder(), 'state.db')
  return [
    (await openSqliteStorage(path)).authorityOf('I1'),
    (await openSqliteStorage(path)).authorityOf('I1'),
  ]
})
