import { expect, test } from 'vitest'
import { alone } from './fleet.ts'

test('the served document is the committed one; `pnpm openapi` in this package rewrites that', async () => {
  const { call } = await alone()
  const { status, body } = await call('GET', '/openapi.json', undefined, {})
  expect([status, body.openapi]).toEqual([200, '3.1.0'])
  const targets = Array.from(JSON.stringify(body).matchAll(/"#\/components\/(\w+)\/(\w+)"/g))
  expect(targets.length).toBeGreaterThan(0)
  expect(targets.filter(([, kind, name]) => !body.components[kind][name])).toEqual([])
  await expect(`${JSON.stringify(body, undefined, 2)}\n`).toMatchFileSnapshot('../openapi.json')
})
