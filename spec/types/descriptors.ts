import {
  Bound,
  classMethod,
  computedMember,
  defineDescriptors,
  memberMethod,
  staticMethod,
  UseDescriptor,
} from 'allowed-for/descriptors';
import { expectTypeOf } from 'expect-type';

const Bar = defineDescriptors(
  class {
    static own = 1;
    items = [1];
    constructor(_name: string) {}
  },
  {
    size: computedMember(self => self.items.length),
    parse: staticMethod((text: string) => text.length),
    create: classMethod((_owner, count: number) => [count]),
    greet: memberMethod((self, name: string) => name + self.items.length),
    label: { get: self => String(self.items), set(_self, _value: string) {} },
  },
);
export class Child extends Bar {}

const bar = new Child('name');
expectTypeOf(bar.size).toEqualTypeOf<number>();
expectTypeOf(bar.items).toEqualTypeOf<number[]>();
expectTypeOf(Bar.own).toEqualTypeOf<number>();
expectTypeOf(Bar.size.get(bar)).toEqualTypeOf<number>();
expectTypeOf([bar.parse(''), Bar.parse('')]).toEqualTypeOf<number[]>();
expectTypeOf([bar.create(1), Bar.create(1)]).toEqualTypeOf<number[][]>();
expectTypeOf([bar.greet(''), Bar.greet(bar, '')]).toEqualTypeOf<string[]>();
bar.label = 'text';
// @ts-expect-error A computed member is read-only.
bar.size = 1;
// @ts-expect-error The constructor keeps its parameters.
new Bar();
// @ts-expect-error The descriptor is for another class.
defineDescriptors(class {}, { day: computedMember((self: Date) => self.getDay()) });

export class Panel {
  @Bound() save<T>(value: T) {
    return value;
  }
  @UseDescriptor(method => ({ get: (self: Panel) => method.bind(self) })) load() {}
  // @ts-expect-error A getter is no method.
  @Bound() get size() {
    return 1;
  }
  // @ts-expect-error A field is no method.
  @Bound() close = () => {};
}
