// What an HTTP client gets from an app that has done nothing about refusals, or has passed one on carelessly.
import { BadRequestException, Controller, Get, Module, Res } from '@nestjs/common';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { AllowedFor, whyNot } from 'allowed-for';
import { once } from 'node:events';
import { serve } from '../support/serve';

const SECRETS = /fraudCheck|suspected|cleared/;
const facts = { code: 'ERR_CALL_NOT_ALLOWED', reason: 'value', className: 'Order' };

class Order {
  fraudCheck = 'suspected';
  @AllowedFor('cleared', { field: 'fraudCheck' }) ship() {}
  @AllowedFor('cleared', { field: 'fraudCheck', message: 'Not now.' }) refund() {}
}

@Controller()
class Orders {
  @Get('thrown') thrown() {
    new Order().ship();
  }
  @Get('message') message() {
    throw new BadRequestException(whyNot(new Order(), 'ship').message);
  }
  @Get('wrapped') wrapped() {
    throw new BadRequestException({ ...whyNot(new Order(), 'ship') });
  }
  @Get('sent') sent(@Res() response) {
    response.status(409).send({ error: whyNot(new Order(), 'refund') });
  }
}
@Module({ controllers: [Orders] })
class AppModule {}

it.each([ExpressAdapter, FastifyAdapter])('Nest on %p shows no field or value', async (Adapter: any) => {
  const { request } = await serve(AppModule, undefined, new Adapter());
  const answers = await Promise.all(['/thrown', '/message', '/wrapped', '/sent'].map(path => request('GET', path)));
  expect(answers).toMatchObject([
    [500, { message: 'Internal server error' }],
    [400, { message: 'Order.ship is not allowed' }],
    [400, { ...facts, member: 'ship' }],
    [409, { error: { ...facts, member: 'refund' } }],
  ]);
  expect(JSON.stringify(answers)).not.toMatch(SECRETS);
});

it("Express's own error page has the stack, and no field or value", async () => {
  const express = new ExpressAdapter().getInstance();
  const server = express.get('/', () => new Order().ship()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    const page = await (await fetch(`http://127.0.0.1:${server.address().port}`)).text();
    expect(page).toMatch(/CallNotAllowedError: Order\.ship is not allowed<br>.*no-setup\.legacy\.spec/);
    expect(page).not.toMatch(SECRETS);
  } finally {
    server.close();
  }
});
