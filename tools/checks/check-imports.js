import { findImportProblems } from './import-rules.js'

const problems = findImportProblems(process.cwd())
console.log(problems.length > 0 ? problems.join('\n') : 'Imports follow the package rows.')
process.exitCode = problems.length > 0 ? 1 : 0
