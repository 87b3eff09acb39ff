import { AllowedFor, AllowedWhen } from 'allowed-for';
import { Bound } from 'allowed-for/descriptors';
import { afterCall, beforeCall, bracketCall } from 'allowed-for/wrap';

const ticks = async count => {
  for (let tick = 0; tick < count; tick++) await undefined;
};

it("interleaved async calls on 1,000 instances never see each other's state", async () => {
  const order = [];
  const note = async (self, what, id) => {
    await ticks((self.id * 7) % 13);
    self.log.push([what, id]);
    order.push(self.id);
  };

  @AllowedWhen((self: any) => self.id % 5 !== 0, 'it is no fifth')
  class Worker {
    log = [];
    constructor(
      public id,
      public genusType,
    ) {}

    @Bound()
    @beforeCall((self, id) => note(self, 'before', id))
    @bracketCall((self, id) => note(self, 'setup', id).then(() => id), (self, id) => note(self, 'teardown', id))
    @afterCall((self, result) => note(self, 'after', result))
    @AllowedFor('a', { onRefused: (error, self: any) => Promise.reject([error.actual, self.id]) })
    async work(id) {
      await note(this, 'body', id);
      return this.id;
    }
  }

  const workers = Array.from({ length: 1000 }, (_, id) => new Worker(id, id % 3 ? 'a' : `not ${id}`));
  const results = await Promise.all(workers.map(({ work, id }) => work(id).catch(error => error.reason ?? error)));

  for (const { id, log } of workers) {
    const [result, steps] =
      id % 5 === 0
        ? ['condition', []]
        : id % 3 === 0
          ? [
              [`not ${id}`, id],
              ['before', 'setup', 'teardown'],
            ]
          : [id, ['before', 'setup', 'body', 'after', 'teardown']];
    expect([results[id], log]).toEqual([result, steps.map(step => [step, id])]);
  }
  expect(order).not.toEqual(order.toSorted((a, b) => a - b));
});
