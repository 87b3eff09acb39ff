// The app of `npm run example`, in a process of its own, over HTTP.
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { ROOT } from '../support/compile';
import { requestJson } from '../support/request';

// Without the build that the script begins with, which would pull dist/ from under the other specs.
const script = require(`${ROOT}/package.json`).scripts.example.replace('npm run build --silent && ', '');
const [compile, start] = script.split(' && ');

let app, closed, printed, url;

beforeAll(() => {
  execSync(`npx ${compile}`, { cwd: ROOT, encoding: 'utf8' });
});

// Each test gets the seeded orders afresh: 1 is a draft, 2 is paid, 3 is paid but on hold, 4 is shipped,
// 5 is paid but deleted, and 6 is a draft whose deadline has passed. customer-2 owns 3 and 4, and customer-1 the rest.
beforeEach(async () => {
  const [command, ...args] = start.split(' ');
  // A DATABASE_URL in the developer's shell must not lead these tests to that database.
  const env = { ...process.env, PORT: '0', DATABASE_URL: '' };
  app = spawn(command, args, { cwd: ROOT, env, stdio: ['ignore', 'pipe', 'inherit'] });
  closed = once(app, 'close');
  printed = String(await Promise.race([once(app.stdout, 'data'), closed]));
  expect(printed).toMatch(/^The orders app is listening on http:\/\/127\.0\.0\.1:\d+\./);
  [url] = printed.match(/http:\S+\d/);
});

afterEach(async () => {
  app.kill();
  await closed;
});

const request = (method, path, body?, user = 'staff') =>
  requestJson(method, url + path, { body, headers: { 'x-user': user } });
const get = async (path, user?) => (await request('GET', path, undefined, user))[1];
const post = (path, user?) => request('POST', path, undefined, user);
const readyToShip = async () => (await get('/orders/ready-to-ship')).map(order => order.id);
const refusal = (member, message) => [409, { statusCode: 409, code: 'ERR_CALL_NOT_ALLOWED', member, message }];

it('gives each order with the actions that it allows', async () => {
  const { orders } = await get('/orders');
  expect(orders).toMatchObject([
    { id: 1, item: 'Kettle', status: 'draft', onHold: false, deletedAt: null, actions: ['view', 'cancel'] },
    { id: 2, item: 'Lamp', status: 'paid', onHold: null, deletedAt: null, actions: ['view', 'ship', 'cancel'] },
    { id: 3, item: 'Piano', status: 'paid', onHold: true, deletedAt: null, actions: ['view', 'cancel'] },
    { id: 4, item: 'Rug', status: 'shipped', onHold: false, deletedAt: null, actions: ['view'] },
    { id: 6, item: 'Vase', status: 'draft', onHold: null, deletedAt: null, actions: ['view', 'cancel'] },
  ]);
  expect(Object.keys(orders[0])).toEqual([
    'id',
    'ownerId',
    'item',
    'status',
    'onHold',
    'payBy',
    'shippedAt',
    'deletedAt',
    'actions',
  ]);
  expect(await get('/orders/3')).toEqual(orders[2]);
});

it('shows a customer only their own orders, and offers just the actions that then succeed', async () => {
  const actionsOf = async user =>
    (await get('/orders', user)).orders.map(({ id, actions }) => [id, ...actions].join(' '));
  expect(await actionsOf('customer-1')).toEqual(['1 view pay cancel', '2 view cancel', '6 view cancel']);
  expect(await actionsOf('customer-2')).toEqual(['3 view cancel', '4 view']);
  expect(await get('/orders/ready-to-ship', 'customer-1')).toEqual([]);

  const before = await get('/orders');
  const forbidden = message => [403, { statusCode: 403, error: 'Forbidden', message }];
  expect(await post('/orders/2/ship', 'customer-1')).toEqual(forbidden('Only staff can ship.'));
  expect(await request('PATCH', '/orders/2', { status: 'shipped' }, 'customer-1')).toEqual(
    forbidden('Only staff can ship.'),
  );
  expect(await post('/orders/1/pay', 'staff')).toEqual(forbidden('Only its owner can pay for an order.'));
  expect(await post('/orders/6/pay', 'customer-1')).toEqual(
    refusal('pay', 'The time to pay for this order has passed.'),
  );
  expect(await get('/orders')).toEqual(before);
});

it("does not let a customer tell another's order from a missing one", async () => {
  for (const [method, end] of [['GET', ''], ...['/pay', '/ship', '/cancel'].map(action => ['POST', action])]) {
    const [theirs, missing] = await Promise.all(
      [1, 9].map(id => request(method, `/orders/${id}${end}`, undefined, 'customer-2')),
    );
    expect([theirs[0], theirs]).toEqual([404, missing]);
  }
});

it('answers 401 to a request that names no known user', async () => {
  expect((await requestJson('GET', `${url}/orders`))[0]).toBe(401);
  for (const user of ['', '1', 'constructor']) expect((await post('/orders/1/cancel', user))[0]).toBe(401);
});

it('lists a page at a time, and counts only the orders that may be viewed', async () => {
  expect(await get('/orders?page=2&size=3')).toMatchObject({ orders: [{ id: 4 }, { id: 6 }], total: 5 });
  expect(await get('/orders?page=4&size=2')).toEqual({ orders: [], total: 5 });
  for (const query of [
    'page=0',
    'size=0',
    'size=101',
    'size=-1',
    'page=1.5',
    'page=1&page=2',
    `page=${'9'.repeat(30)}`,
  ])
    expect([query, (await request('GET', `/orders?${query}`))[0]]).toEqual([query, 400]);
});

it('moves an order on, and the list of those ready to ship follows', async () => {
  const kettle = {
    id: 1,
    ownerId: 1,
    item: 'Kettle',
    onHold: false,
    payBy: expect.any(String),
    shippedAt: null,
    deletedAt: null,
  };
  expect(await readyToShip()).toEqual([2]);
  expect(await post('/orders/1/pay', 'customer-1')).toEqual([
    200,
    { ...kettle, status: 'paid', actions: ['view', 'cancel'] },
  ]);
  expect(await readyToShip()).toEqual([1, 2]);
  const shipped = await post('/orders/1/ship');
  expect(shipped).toEqual([200, { ...kettle, status: 'shipped', shippedAt: expect.any(String), actions: ['view'] }]);
  expect(await get('/orders/1')).toEqual(shipped[1]);
  expect(await post('/orders/2/cancel')).toMatchObject([200, { status: 'cancelled', actions: ['view'] }]);
  expect(await readyToShip()).toEqual([]);
});

it("answers a refusal with 409 and the rule's message, shows no field or value, and changes nothing", async () => {
  const before = await get('/orders');
  expect(await post('/orders/1/ship')).toEqual(refusal('ship', 'This order is not awaiting shipment.'));
  expect(await post('/orders/3/ship')).toEqual(refusal('ship', 'This order is on hold.'));
  expect(await post('/orders/2/pay', 'customer-1')).toEqual(refusal('pay', 'This order is not awaiting payment.'));
  expect(await post('/orders/4/cancel')).toEqual(refusal('cancel', 'This order can no longer be cancelled.'));
  expect(await get('/orders')).toEqual(before);
});

describe('a PATCH', () => {
  const patch = (id, body) => request('PATCH', `/orders/${id}`, body);

  it('gives an order the status that it names, and nothing else that it sends', async () => {
    const others = { id: 7, ownerId: 3, item: 'Yacht', onHold: true, deletedAt: '2020-01-01' };
    expect(await patch(2, { status: 'shipped', ...others })).toMatchObject([200, { status: 'shipped' }]);
    expect(await get('/orders/2')).toMatchObject({
      ownerId: 1,
      item: 'Lamp',
      onHold: null,
      shippedAt: expect.any(String),
    });
    expect(await patch(1, { status: 'cancelled' })).toMatchObject([200, { status: 'cancelled', shippedAt: null }]);
  });

  it("reaches only the endpoint's own actions, and only where the policy allows them", async () => {
    const before = await get('/orders');
    const hostile = ['paid', 'draft', 'SHIPPED', 'constructor', '__proto__', ['cancelled'], { set: 'cancelled' }, null];
    for (const body of [...hostile.map(status => ({ status })), {}, [], undefined])
      expect([body, (await patch(1, body))[0]]).toEqual([body, 400]);
    expect(await patch(1, { status: 'shipped' })).toEqual(refusal('ship', 'This order is not awaiting shipment.'));
    expect(await patch(3, { status: 'shipped' })).toEqual(refusal('ship', 'This order is on hold.'));
    for (const id of [5, 9]) expect((await patch(id, { status: 'shipped' }))[0]).toBe(404);
    expect(await get('/orders')).toEqual(before);
  });

  it('has one winner among fifty, whose status is the one that stays', async () => {
    const statuses = Array.from({ length: 50 }, (_, index) => (index % 2 ? 'shipped' : 'cancelled'));
    const responses = await Promise.all(statuses.map(status => patch(2, { status })));
    expect(responses.map(([code]) => code).sort()).toEqual([200, ...Array(49).fill(409)]);
    expect(await get('/orders/2')).toEqual(responses.find(([code]) => code === 200)[1]);
  });
});

it('answers 404 for a missing or deleted order, and 400 for what is no id', async () => {
  const notFound = [404, { statusCode: 404, error: 'Not Found', message: 'There is no such order.' }];
  for (const id of [9, 5, 2 ** 31]) {
    expect(await request('GET', `/orders/${id}`)).toEqual(notFound);
    for (const action of ['pay', 'ship', 'cancel']) expect(await post(`/orders/${id}/${action}`)).toEqual(notFound);
  }
  expect(await post('/orders/two/ship')).toMatchObject([400, { error: 'Bad Request' }]);
});

it('logs each refusal once, with what the client is not told', async () => {
  const lines = createInterface(app.stdout)[Symbol.asyncIterator]();
  await get('/orders');
  for (const path of ['3/ship', '2/ship', '5/ship', '5/ship', '9/pay']) await post(`/orders/${path}`);
  const deleted = { refused: 'ship', orderId: 5, reason: 'value', field: 'deletedAt' };
  for (const entry of [
    { refused: 'ship', orderId: 3, reason: 'value', field: 'onHold' },
    deleted,
    deleted,
    { refused: 'pay', reason: 'unset' },
  ])
    expect((await lines.next()).value).toContain(JSON.stringify(entry));
});

it('answers the commands that it prints as it says', async () => {
  const commands = [...printed.matchAll(/curl -H 'X-User: (\S+)' (?:-X (\w+) )?http:\S+:\d+(\/\S+)(?: +# (\d+))?/g)];
  expect(commands).toHaveLength(7);
  for (const [, user, method = 'GET', path, status = 200] of commands) {
    expect([path, (await request(method, path, undefined, user))[0]]).toEqual([path, Number(status)]);
  }
  expect(await post('/orders/2/ship')).toEqual(refusal('ship', 'This order is not awaiting shipment.'));
});
