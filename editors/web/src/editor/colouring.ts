// Colours a language by the TextMate grammar that the extension has for it.

import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { createJavaScriptRegexEngine } from "@shikijs/engine-javascript";
import { INITIAL, Registry, type IGrammar, type IToken, type StateStack } from "@shikijs/vscode-textmate";
import { catalog, type Language } from "../catalog";

/** The kind of token for a scope that starts so. The first that fits counts. */
const kinds = [
  ["keyword.other", "meta"],
  ["keyword.operator", "operator"],
  ["keyword", "keyword"],
  ["storage", "typeName"],
  ["comment", "comment"],
  ["string", "string"],
  ["constant", "number"],
  ["entity", "labelName"],
] as const;

const style = HighlightStyle.define(kinds.map(([, kind]) => ({ tag: tags[kind], class: `token-${kind}` })));

/** A longer line stays plain, since a pattern may take quadratic time. */
const longestLine = 1000;

const engine = createJavaScriptRegexEngine();
const registry = new Registry({
  onigLib: {
    createOnigScanner: (patterns) => engine.createScanner(patterns),
    createOnigString: (text) => engine.createString(text),
  },
  loadGrammar: (scope) => catalog.languages.find(({ grammar }) => grammar.scopeName === scope)?.grammar,
});

interface State {
  /** The rules that are open at the end of the line. */
  rules: StateStack;
  tokens: IToken[];
}

/** The innermost scope that has a kind decides. */
function kindOf(token: IToken): string | null {
  for (const scope of token.scopes.toReversed()) {
    const entry = kinds.find(([start]) => scope.startsWith(start));
    if (entry) {
      return entry[1];
    }
  }
  return null;
}

function readToken(grammar: IGrammar, stream: StringStream, state: State): string | null {
  if (stream.string.length > longestLine) {
    stream.skipToEnd();
    return null;
  }
  if (stream.sol()) {
    const { tokens, ruleStack } = grammar.tokenizeLine(stream.string, state.rules);
    state.tokens = tokens;
    state.rules = ruleStack;
  }
  const token = state.tokens.find(({ endIndex }) => endIndex > stream.pos);
  stream.pos = Math.min(token?.endIndex ?? Infinity, stream.string.length);
  return token ? kindOf(token) : null;
}

export function colouring(language: Language): Extension {
  const grammar = registry.loadGrammar(language.grammar.scopeName);
  if (!grammar) {
    return [];
  }
  const parser = StreamLanguage.define<State>({
    name: language.id,
    startState: () => ({ rules: INITIAL, tokens: [] }),
    token: (stream, state) => readToken(grammar, stream, state),
  });
  return [parser, syntaxHighlighting(style)];
}
