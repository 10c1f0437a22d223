import { call, checkDepth, type Expression } from './expression.ts'
import { DepthFault, SyntaxFault } from './syntax-error.ts'

const SPACE = /[ \t\r\n]*/y
const NAME = /[A-Za-z_-][\w.-]*/y
const VALUE = /[\w.-]+|"[^"]+"/y
const IDENTIFIER = /^I[0-9a-fA-F]{64}$/
const KEYWORDS = { or: /or(?![\w.-])/y, and: /and(?![\w.-])/y }
// With no operand after it, `not` is a name, as in Rust.
const NOT = /not(?![\w.-])[ \t\r\n]*(?=[A-Za-z_(-])/y

/** Reads `a or b=c and not d`, or throws a {@link SyntaxFault}. */
export function parseShorthand(text: string, maxDepth: number): Expression {
  return new ShorthandParser(text, maxDepth).parse()
}

class ShorthandParser {
  readonly #text: string
  readonly #maxDepth: number
  #at = 0

  constructor(text: string, maxDepth: number) {
    this.#text = text
    this.#maxDepth = maxDepth
  }

  parse(): Expression {
    const expression = this.#chain('or', 0)
    if (this.#at < this.#text.length) throw new SyntaxFault(this.#at, "expected 'and', 'or' or the end")
    checkDepth(expression, this.#maxDepth)
    return expression
  }

  #chain(keyword: 'or' | 'and', open: number): Expression {
    const at = this.#at
    let left: Expression | undefined
    do {
      const right = keyword === 'or' ? this.#chain('and', open) : this.#unit(open)
      left = left ? call([{ kind: 'name', name: keyword }, left, right], at) : right
      this.#take(SPACE)
    } while (this.#take(KEYWORDS[keyword]))
    return left
  }

  #unit(open: number): Expression {
    this.#take(SPACE)
    const negations: number[] = []
    for (let at = this.#at; this.#take(NOT); at = this.#at) negations.push(at)
    const operand = this.#text[this.#at] === '(' ? this.#group(open + 1) : this.#test()
    return negations.reduceRight((inner, at) => call([{ kind: 'name', name: 'not' }, inner], at), operand)
  }

  #group(open: number): Expression {
    if (open > this.#maxDepth) throw new DepthFault(this.#at, this.#maxDepth)
    this.#at++
    const inner = this.#chain('or', open)
    if (this.#text[this.#at] !== ')') throw new SyntaxFault(this.#at, "expected 'and', 'or' or ')'")
    this.#at++
    return inner
  }

  #test(): Expression {
    const at = this.#at
    const name = this.#take(NAME)
    if (!name) throw new SyntaxFault(at, "expected an attribute name, an identifier, 'not' or '('")
    if (IDENTIFIER.test(name)) return attributeIs('identifier', name, at)
    if (this.#text[this.#at] !== '=') return attributeIs(name, 'true', at)
    this.#at++
    const value = this.#take(VALUE)
    if (!value) throw new SyntaxFault(this.#at, "expected a word or non-empty quoted text right after '='")
    return attributeIs(name, value.startsWith('"') ? value.slice(1, -1) : value, at)
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at
    const found = pattern.exec(this.#text)?.[0]
    this.#at += found?.length ?? 0
    return found
  }
}

function attributeIs(key: string, value: string, at: number): Expression {
  const name = `subject.${key}`
  return call(
    [
      { kind: 'name', name: '=' },
      { kind: 'name', name },
      { kind: 'literal', value },
    ],
    at,
  )
}
