// The type tests that TypeScript 4.1 cannot parse or decide.
import { AllowedFor } from 'allowed-for';
import { standard } from 'allowed-for/compat';

declare function logged(level: number): (value: unknown, context: { kind: string }) => void;

export class Order {
  genusType: 'typeA' | 'typeB' = 'typeA';
  @AllowedFor('typeB', { on: 'both' }) accessor note = '';
  @AllowedFor('typeB', { on: 'set', onRefused: () => 0 }) accessor title = '';
  // @ts-expect-error Its getter gives no number.
  @AllowedFor('typeB', { on: 'get', onRefused: () => 0 }) accessor isOpen = false;
  @standard(logged(1)) accessor size = 1;
}

export class Card {
  genusType = 'a';

  // @ts-expect-error The refusal would be truthy. TypeScript 4.1 cannot tell a getter from a setter.
  @AllowedFor('a', { onRefused: () => ({ ok: false }) }) get isValid(): boolean {
    return true;
  }
}
