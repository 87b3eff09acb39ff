import {
  AllowedBy,
  AllowedFor,
  AllowedWhen,
  AlwaysAllowed,
  DeniedFor,
  InheritGuards,
  policyFor,
  whyNot,
} from 'allowed-for';
import { Bound } from 'allowed-for/descriptors';
import { verifyGuards } from 'allowed-for/testing';
import { chooseDecorator, decorateMember } from 'allowed-for/wrap';
import { reactive } from 'vue';
import { observers } from '../../lib/rules/observe-refusals';
import { Foreign, subject } from '../support/decorators';
import { mismatchesOf, ONLY_A, verifyOnlyA } from '../support/mismatches';

const InStatus = AllowedFor.with({ field: 'status' });
const tick = () => new Promise(resolve => setTimeout(resolve));

let ran = [];
beforeEach(() => void (ran = []));

class Order {
  constructor(public status) {}
  @InStatus('draft') pay() {
    ran.push('pay');
  }
  @InStatus('paid') async ship() {
    ran.push('ship');
  }
  @DeniedFor('shipped', { field: 'status' }) @Bound() cancel() {
    ran.push('cancel');
  }
  @InStatus('draft', { on: 'set' }) accessor note = '';
  @AlwaysAllowed() view() {
    ran.push('view');
  }
}
const make = status => new Order(status);
const LISTS: any = { draft: ['pay', 'cancel'], paid: ['ship', 'cancel'], shipped: [] };

describe('lists that match', () => {
  it('pass with no body run, and with a fresh object for each status and method', async () => {
    const factory = jest.fn(make);
    await expect(verifyGuards(factory, LISTS)).resolves.toBeUndefined();
    expect(ran).toEqual([]);
    expect(factory.mock.calls).toEqual(Object.keys(LISTS).flatMap(status => Array(3).fill([status])));
  });

  it('pass with an async factory, frozen objects, and a Map of statuses that are no strings', async () => {
    const key = Symbol();
    class Alarm {
      constructor(public genusType) {}
      @AllowedFor(1, null) [key]() {}
      @AllowedFor('1') 2() {}
    }
    const lists = new Map<any, any>([
      [1, [key]],
      ['1', [2]],
      [null, [key]],
      [undefined, []],
    ]);
    await expect(verifyGuards(async level => Object.freeze(new Alarm(level)), lists)).resolves.toBeUndefined();
  });

  it('pass where each status has a class of its own', async () => {
    class Shipped extends Order {
      @InStatus('shipped') track() {}
      receipt() {}
    }
    const lists = { ...LISTS, shipped: ['track', 'receipt'] };
    await expect(
      verifyGuards(status => (status === 'shipped' ? new Shipped(status) : make(status)), lists),
    ).resolves.toBeUndefined();
  });

  it('pass for the statics of a class', async () => {
    const classIn = genusType => {
      class Maker {
        static genusType = genusType;
        @AllowedFor('a') static run() {}
      }
      return Maker;
    };
    await expect(verifyGuards(classIn, ONLY_A)).resolves.toBeUndefined();
  });
});

describe('a refusal counts', () => {
  const later = Foreign(
    fn =>
      async function (this) {
        await tick();
        return fn.call(this);
      },
  );
  const swallowing = Foreign(
    fn =>
      function (this) {
        try {
          fn.call(this);
        } catch {
          return 'swallowed';
        }
      },
  );
  const policy = policyFor<any>('Policy', { error: () => new Error('No.') })({ other: { when: { genusType: 'a' } } });

  it.each([
    ['as the result of onRefused', [AllowedFor('a', { onRefused: () => 'ran' })]],
    ['as a promise that never settles', [AllowedFor('a', { onRefused: () => new Promise(() => {}) })]],
    ['as a rejection of its own', [AllowedFor('a', { onRefused: () => Promise.reject(new Error('No.')) })]],
    ['as an error of its own', [AllowedFor('a', { error: () => new RangeError('No.') })]],
    ['under the name of a policy', [AllowedBy(policy, 'other')]],
    ['after a decorator above has waited', [later, AllowedFor('a')]],
    ['when a decorator above swallows it', [swallowing, AllowedFor('a')]],
    [
      'at the first step of a generator above',
      [
        Foreign(
          fn =>
            function* (this) {
              yield fn.call(this);
            },
        ),
        AllowedFor('a'),
      ],
    ],
    [
      'at the first step of an async generator above',
      [
        Foreign(
          fn =>
            async function* (this) {
              yield fn.call(this);
            },
        ),
        AllowedFor('a'),
      ],
    ],
    [
      'from a guard that inspection cannot see, above one that it can',
      [chooseDecorator(() => AllowedFor('a')), AllowedFor('a')],
    ],
  ])('%s', async (_, decorators) => {
    expect(await verifyOnlyA(subject(...decorators))).toEqual([]);
  });

  it('from a guarded function of another name, also beneath a later guard', async () => {
    const guarded = fields => ({ ...fields, run: AllowedFor('a')(function other() {}) });
    const patched = fields => {
      const object = guarded(fields);
      decorateMember(object, 'run', DeniedFor('c'));
      return object;
    };
    expect([await verifyOnlyA(guarded), await verifyOnlyA(patched)]).toEqual([[], []]);
  });
});

describe('a mismatch', () => {
  it('is a row of one table, and a method that canCall allows is not called', async () => {
    const wrong: any = { draft: ['ship', 'cancel', 'view'], paid: ['ship', 'cancel', 'view'], shipped: [] };
    const error = await verifyGuards(make, wrong).catch(error => error);
    expect(error.message.split('\n')).toEqual([
      'The guards of Order do not match the lists in 3 of 12 cases.',
      '',
      'status     method  expected  got',
      '---------  ------  --------  -------',
      "'draft'    pay     refused   allowed",
      "'draft'    ship    allowed   refused",
      "'shipped'  view    refused   allowed",
    ]);
    expect(ran).toEqual([]);
  });

  it("is an override that has lost its parent's guard, even if no list names it", async () => {
    class Careless extends Order {
      pay() {}
    }
    @InheritGuards()
    class Careful extends Order {
      pay() {}
    }
    const lists = { paid: LISTS.paid };
    expect(await mismatchesOf(status => new Careless(status), lists)).toEqual([
      ["'paid'", 'pay', 'refused', 'allowed'],
    ]);
    expect(await mismatchesOf(status => new Careful(status), lists)).toEqual([]);
  });

  const neighbour = subject(AllowedFor('a'))({ genusType: 'b' });
  it.each([
    ['returns', () => 1, 'returned'],
    ['throws', () => JSON.parse(undefined), 'threw SyntaxError:'],
    ['rejects with what is no error', () => Promise.reject('no\nway'), "threw 'no\ufffdway'"],
    ['rejects with what has no name', () => Promise.reject({ message: 'no\nway' }), 'threw Error: no\ufffdway'],
    ['throws a refusal that it made itself', self => Promise.reject(whyNot(self, 'run')), 'threw CallNotAllowedError:'],
    ['is refused by another method', self => self.other(), 'threw CallNotAllowedError:'],
    ['is refused on another object', () => neighbour.run(), 'threw CallNotAllowedError:'],
  ])('is a body that gets past the guard and then %s', async (_, body: any, got) => {
    @AllowedFor('a')
    class Base {
      run() {}
      other() {}
    }
    class Bypassing extends Base {
      run = () => body(this);
    }
    const mismatches = await mismatchesOf(genusType => Object.assign(new Bypassing(), { genusType }), { b: [] });
    expect(mismatches).toEqual([["'b'", 'run', 'refused', expect.stringContaining(`not refused: the call ${got}`)]]);
  });

  it('is a rule that throws', async () => {
    const broken = subject(AllowedWhen((): any => 'yes', 'it holds'));
    const gots = (await verifyOnlyA(broken)).map(row => row[3]);
    expect(gots).toEqual(Array(2).fill(expect.stringContaining('canCall threw TypeError: Subject.run: its predicate')));
  });

  it("keeps users' text on one line, and names each class", async () => {
    class Odd {
      @AllowedFor('x') 'a\nb'() {}
    }
    const lists: any = { 'c\nd': ['a\nb'], draft: [] };
    const error = await verifyGuards((status): any => (status === 'draft' ? make(status) : new Odd()), lists).catch(
      error => error,
    );
    expect(error.message).toContain('The guards of Odd and Order do not');
    expect(error.message).toContain("'c\ufffdd'    a\ufffdb");
  });
});

describe('a method with rules on an argument', () => {
  const orders = policyFor<any>('Order')({ ship: { when: { status: 'paid' } } });
  class Shipping extends Order {
    @AllowedBy(orders, 'ship', { arg: 0 }) send(_row) {}
  }

  it('is left out', async () => {
    await expect(verifyGuards(status => new Shipping(status), LISTS)).resolves.toBeUndefined();
  });

  it('cannot be listed', async () => {
    const run = verifyGuards(status => new Shipping(status), { paid: ['send'] });
    await expect(run).rejects.toThrow('verifyGuards on Shipping.send: it is listed, but it has rules on an argument');
  });
});

it.each([
  [undefined, LISTS, 'the factory is undefined'],
  [Order, LISTS, 'the factory is a class'],
  [() => null, LISTS, "the factory gave null for 'draft'"],
  [make, [['draft', []]], 'the lists are an array'],
  [make, { draft: 'pay' }, "the list for 'draft' is 'pay'"],
  [make, { draft: ['pay', undefined] }, "the list for 'draft' is an array"],
  [make, { draft: ['pya'] }, 'on Order.pya: it is listed, but there is no such method'],
  [make, { draft: ['status'] }, 'no such method'],
  [make, { paid: ['note'] }, 'no such method'],
  [make, {}, 'nothing to verify'],
  [() => ({ run() {} }), { draft: [] }, 'nothing to verify'],
])('misuse rejects with a TypeError (%#)', async (factory: any, lists: any, problem) => {
  const error = await verifyGuards(factory, lists).catch(error => error);
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toContain(problem);
});

it('does not run a getter to see whether it is a method', async () => {
  class Report extends Order {
    get total() {
      return ran.push('total');
    }
  }
  await expect(verifyGuards(status => new Report(status), { draft: ['total'] } as any)).rejects.toThrow(
    'no such method',
  );
  expect(ran).toEqual([]);
});

describe('it leaves nothing installed', () => {
  it('after a pass, a mismatch or an error from the factory, which it passes on', async () => {
    const before = Object.getOwnPropertyDescriptors(Order.prototype);
    const failure = new Error('No database.');
    const failing = status => (status === 'paid' ? Promise.reject(failure) : make(status));
    const runs = [verifyGuards(make, LISTS), verifyGuards(make, { draft: [] }), verifyGuards(failing, LISTS)];
    const reasons = (await Promise.allSettled(runs)).map((result: any) => result.reason);
    expect(reasons).toEqual([undefined, expect.any(Error), failure]);
    expect(observers.size).toBe(0);
    expect(Object.getOwnPropertyDescriptors(Order.prototype)).toEqual(before);
  });

  it("and a run does not take another's refusal for its own", async () => {
    const Slow = Foreign(
      fn =>
        async function (this) {
          for (let turn = 0; turn < this.turns; turn++) await tick();
          return this.bypasses || fn.call(this);
        },
    );
    const makeSlow = subject(Slow, AllowedFor('a'));
    const runs = [{ turns: 3, bypasses: true }, { turns: 1 }, { turns: 5 }].map(traits =>
      verifyOnlyA(fields => makeSlow({ ...fields, ...traits })),
    );
    expect((await Promise.all(runs)).map(mismatches => mismatches.length)).toEqual([1, 0, 0]);
    expect(observers.size).toBe(0);
  });
});

describe('a method that its constructor binds', () => {
  class Draft {
    constructor(public status) {
      this.send = this.send.bind(this);
    }
    @InStatus('draft') send() {}
  }
  const lists: any = { draft: ['send'], sent: [] };

  it("passes behind Vue's proxy, and leaves nothing on the object", async () => {
    const made = [];
    await verifyGuards(status => reactive((made[made.length] = new Draft(status))), lists);
    expect(made.map(Reflect.ownKeys)).toEqual(Array(2).fill(['status', 'send']));
  });

  it.each([
    ['a twin', twin => twin],
    ['a frozen twin', Object.freeze],
  ])('is a mismatch if it is bound to %s', async (_, finish: any) => {
    const withTwin = status => Object.assign(new Draft(status), { send: finish(new Draft(status)).send });
    await expect(verifyGuards(withTwin, lists)).rejects.toThrow('not refused: the call threw CallNotAllowedError');
  });
});
