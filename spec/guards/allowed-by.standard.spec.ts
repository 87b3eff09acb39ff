import { AllowedBy } from 'allowed-for';
import { allows } from '../support/outcomes';
import { orders } from '../support/guarded-orders';

const OnFirst = AllowedBy(orders, 'ship', { arg: 0 });

class Shipping {
  @OnFirst arrow = _row => {};
  @OnFirst #hidden(_row) {}
  viaPrivate(row) {
    this.#hidden(row);
  }
}

it.each(['arrow', 'viaPrivate'])('a rule on an argument guards %s', member => {
  expect(['draft', 'paid'].filter(status => allows(() => new Shipping()[member]({ status })))).toEqual(['paid']);
});
