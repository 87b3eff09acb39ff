import { Bound } from 'allowed-for/descriptors';
import { expectTypeError } from '../support/outcomes';

describe('@Bound() with experimentalDecorators off', () => {
  it('rejects a #private method', () => {
    expectTypeError(
      () => {
        class _Vault {
          @Bound() #open() {}
          open() {
            this.#open();
          }
        }
      },
      '@Bound on #open:',
      '`private`',
    );
  });

  it('says so at each construction if the prototype was frozen before the first', () => {
    class Panel {
      @Bound() open() {}
    }
    Object.freeze(Panel.prototype);
    for (const _attempt of [1, 2]) expectTypeError(() => new Panel(), '@Bound on open:', 'frozen');
  });

  it('binds an overridden method when only the subclass is ever constructed', () => {
    class Base {
      @Bound() open() {
        return this;
      }
    }
    class Child extends Base {
      open() {
        return this;
      }
      inherited() {
        return super.open;
      }
    }
    const child = new Child();
    expect(child.inherited()()).toBe(child);
    expect(child.open.call(null)).toEqual(null);
  });
});
