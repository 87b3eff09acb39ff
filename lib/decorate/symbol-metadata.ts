// Without `Symbol.metadata`, tsc gives standard decorators no `context.metadata`, which is how we tell that two
// of them sit on one class. tsc looks before it evaluates any decorator, so this has to happen on import.
// The registered symbol is the one that Babel, SWC and esbuild fall back to.
Reflect.set(Symbol, 'metadata', metadataSymbol() ?? Symbol.for('Symbol.metadata'));

export function metadataSymbol(): symbol {
  return (Symbol as unknown as { metadata: symbol }).metadata;
}
