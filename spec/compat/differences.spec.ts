// The list "In both modes" in docs/compat.md.
import { legacy, standard } from 'allowed-for/compat';

describe.each([
  ['legacy', legacy],
  ['standard', standard],
])('%s()', (_, adapt) => {
  it('calls a decorator that was taken from an object without that object', () => {
    const receivers = [];
    const registry = {
      add() {
        receivers.push(this);
      },
    };
    @adapt()
    class _Host {
      @adapt(registry.add) run() {}
      @adapt(registry.add.bind(registry)) walk() {}
    }
    expect(receivers).toEqual([undefined, registry]);
  });

  it("takes the result of a forgotten ES5 factory for the class's replacement", () => {
    function decorator() {}
    @adapt(() => decorator)
    class Host {}
    expect(Host).toBe(decorator);
  });
});
