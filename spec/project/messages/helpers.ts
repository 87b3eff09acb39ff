/** Lets wrong input past the compiler. */
export const wrong = (value: unknown): any => value;

/** An `Order` whose `pay` has these decorators, from the top down. */
export function orderWith(Top, Bottom: any = () => undefined) {
  class Order {
    genusType: unknown = 'draft';
    status: unknown = 'draft';
    @Top @Bottom pay() {}
    view() {}
  }
  return new Order() as any;
}

/** An `Order` with this decorator on its class. */
export function orderUnder(OnClass, OnMethod: any = () => undefined) {
  @OnClass
  class Order {
    genusType = 'draft';
    @OnMethod pay() {}
  }
  return new Order();
}

export const paidWith = (Guard, fields = {}) => Object.assign(orderWith(Guard), fields).pay();

/** Turns a method into a getter, as an autobind decorator does. */
export const AsGetter = (_target, _key, { value }): any => ({ configurable: true, get: () => value });
