import { execFile } from 'node:child_process'
import { promisify } from 'node:util'

/** What a user's shell has: none of the settings that pnpm hands to its scripts. */
const isInherited = ([name]) => /^(npm_(config|package|lifecycle|command|execpath)|pnpm_)/i.test(name)
export const userEnvironment = Object.fromEntries(
  Object.entries(process.env).filter((entry) => !isInherited(entry)),
)

/** Resolves to standard output. A failure has both outputs in its message. */
export async function run(cwd, command, ...args) {
  try {
    const options = { cwd, env: userEnvironment, timeout: 500_000, maxBuffer: 1 << 26 }
    return (await promisify(execFile)(command, args, options)).stdout
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`)
  }
}

export const npmInstall = (cwd, ...what) =>
  run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...what)
