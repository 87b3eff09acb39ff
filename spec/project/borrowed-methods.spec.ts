// Libraries that copy a class's methods, or fake them, leave objects in which `canCall` finds no guard.
// docs/rare-limits.md gives `policyOf` as the cure.
import { AllowedFor, canCall, policyOf } from 'allowed-for';
import { mock } from 'jest-mock-extended';
import mongoose from 'mongoose';
import { createSSRApp, h } from 'vue';
import { Component, toNative, Vue } from 'vue-facing-decorator';
import { renderToString } from 'vue/server-renderer';
import { allows } from '../support/outcomes';

const Paid = AllowedFor('paid', { field: 'status' });

class Order {
  status: string;
  @Paid ship() {}
}

it('a Mongoose document from `loadClass`, with a hook on the method', async () => {
  const schema = new mongoose.Schema({ status: String }).loadClass(Order);
  schema.pre('ship' as any, () => {});
  const Model: any = mongoose.model('Order', schema);
  const draft = new Model({ status: 'draft' });

  await expect(draft.ship()).rejects.toMatchObject({ code: 'ERR_CALL_NOT_ALLOWED' });
  expect(canCall(draft, 'ship')).toBe(true);
  expect(policyOf(Order).allowedActions(draft)).toEqual([]);
  expect(policyOf(Order).allowedActions(new Model({ status: 'paid' }))).toEqual(['ship']);
});

it('a Vue class component', async () => {
  let instance;
  @Component({ render: () => h('div') })
  class Panel extends Vue {
    status = 'draft';
    created() {
      [instance] = [this];
    }
    @Paid ship() {}
  }
  await renderToString(createSSRApp(toNative(Panel) as any));

  expect(allows(() => instance.ship())).toBe(false);
  expect(canCall(instance, 'ship')).toBe(true);
  expect(policyOf(Panel).allowedActions(instance)).toEqual([]);
  instance.status = 'paid';
  expect(policyOf(Panel).allowedActions(instance)).toEqual(['ship']);
});

it('a mock made from a type', () => {
  const draft = mock<Order>({ status: 'draft' });
  draft.ship();
  expect(canCall(draft, 'ship')).toBe(true);
  expect(policyOf(Order).allowedActions(draft)).toEqual([]);
  expect(policyOf(Order).allowedActions(mock<Order>({ status: 'paid' }))).toEqual(['ship']);
});
