import {
  afterCall,
  beforeCall,
  bracketCall,
  chooseDecorator,
  createMetadata,
  fromClass,
  wrapMethod,
} from 'allowed-for/wrap';
import type { MethodWrapper } from 'allowed-for/wrap';
import { expectTypeOf } from 'expect-type';

interface Request {
  method: string;
}

const Anywhere = beforeCall((_self, _first) => {});
const Passing = wrapMethod(
  method =>
    function (...args) {
      return method.apply(this, args);
    },
);
const Plugged = bracketCall(
  async (self: Device) => self.plug(),
  (_self, socket) => expectTypeOf(socket).toEqualTypeOf<number>(),
);
const OnRequest = beforeCall((_self, request: Request) => request.method);
const OnCount = afterCall((_self, count: number) => count);
const OnDevice = wrapMethod(() => function (this: Device, _id: string) {});
const Chosen = chooseDecorator((_self, request: Request) => (request.method ? OnRequest : undefined));
const Limited = fromClass(
  class {
    constructor(_most: number) {}
    call(method: (...args: unknown[]) => unknown, self: Device, id: string) {
      return method.call(self, id);
    }
  },
);
const Cost = createMetadata<number>('cost');
const Marked = createMetadata('marked');

export class Device {
  plug() {
    return 1;
  }
  @Anywhere @Passing @Plugged none() {}
  @Anywhere @Passing static shared() {}
  @Anywhere @Passing get size() {
    return 1;
  }
  @OnRequest @Chosen more(_request: Request & { url: string }, _extra: number) {}
  @OnRequest generic<T extends Request>(request: T) {
    return request;
  }
  @OnRequest rest(..._requests: Request[]) {}
  @OnCount count() {
    return 1;
  }
  @OnCount async countLater() {
    return 1;
  }
  @OnCount *countAtEnd() {
    yield '';
    return 1;
  }
  @OnDevice @Limited(1) find(_id: string) {}
  @beforeCall(() => {}) @afterCall((_self, _result) => {}) inline(_id: string) {}
  @Cost(1) @Marked() field = 1;

  @beforeCall(async () => {}, { async: true }) lowered(): Promise<boolean> {
    return Promise.resolve(true);
  }

  // @ts-expect-error The hook would make it return a promise, which is truthy.
  @beforeCall(() => {}, { async: true }) wrongAsync(): boolean {
    return true;
  }
  // @ts-expect-error The first argument is no request.
  @OnRequest wrongArgument(_id: string) {}
  // @ts-expect-error There is no request.
  @Chosen missingArgument() {}
  // @ts-expect-error The result is no number.
  @OnCount async wrongResult() {
    return '';
  }
  // @ts-expect-error The class is no device.
  @Plugged static wrongStatic() {}
  // @ts-expect-error The factory takes a number.
  @Limited('1') wrongFactoryArgument(_id: string) {}
  // @ts-expect-error The id is a string.
  @Limited(1) wrongId(_id: number) {}
  // @ts-expect-error The tag takes a number.
  @Cost('1') wrongTag() {}
}

export class Store<T extends Request> {
  @OnRequest typeParameter(_request: T) {}
  // @ts-expect-error A store is no device.
  @Plugged wrongSelf() {}
  // @ts-expect-error A store is no device.
  @OnDevice wrongThis(_id: string) {}
}

@Plugged
export class Phone extends Device {}
// @ts-expect-error A lamp is no device.
@Plugged
export class Lamp {}

expectTypeOf(OnRequest((request: Request) => request.method)).toEqualTypeOf<(request: Request) => string>();
expectTypeOf(Passing(<T>(value: T) => value)(1 as const)).toEqualTypeOf<1>();
expectTypeOf(Cost.read(Device, 'field')).toEqualTypeOf<number | undefined>();
// @ts-expect-error The function takes no request.
OnRequest((id: string) => id)('id');
// @ts-expect-error A boolean would not stop the call.
beforeCall((self: { isAdmin: boolean }) => self.isAdmin);
// @ts-expect-error Nor would the promise of one.
beforeCall(async (self: { isAdmin: boolean }) => self.isAdmin);
// @ts-expect-error Nor would one among other results.
beforeCall((self: { user?: { isAdmin: boolean; name: string } }) => self.user?.isAdmin || self.user?.name);
beforeCall(() => JSON.parse('true'));
beforeCall(async () => JSON.parse('true'));
beforeCall<Device, [string]>((self, id) => self.plug() + id.length);
export const annotated: MethodWrapper = beforeCall(() => {}, { async: true });
export const hookOf = <Outcome>(hook: () => Outcome) => beforeCall(hook);
export const wrapAny = <Fn extends (id: string) => void>(fn: Fn): Fn => Passing(fn);
// @ts-expect-error A factory returns a function.
wrapMethod(() => 1);
