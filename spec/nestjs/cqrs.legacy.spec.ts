// What docs/nestjs.md says of the aggregates of @nestjs/cqrs.
import { Controller, Module, Param, Post } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { AggregateRoot, CommandBus, CommandHandler, CqrsModule, EventBus, EventPublisher } from '@nestjs/cqrs';
import { AllowedFor, AlwaysAllowed, CallNotAllowedError } from 'allowed-for';
import { CallNotAllowedInterceptor } from 'allowed-for/nestjs';
import { serve } from '../support/serve';

class Shipped {}

class Order extends AggregateRoot {
  constructor(public status) {
    super();
  }
  @AllowedFor('paid', { field: 'status' }) ship() {
    this.apply(new Shipped());
  }
  onShipped() {
    this.status = 'shipped';
  }
}

class Ship {
  constructor(readonly status) {}
}

it.each([
  ['mergeObjectContext', (publisher, status) => publisher.mergeObjectContext(new Order(status))],
  ['mergeClassContext', (publisher, status) => new (publisher.mergeClassContext(Order))(status)],
])('a command that is refused after %s publishes nothing, and is a 409', async (_, load) => {
  @CommandHandler(Ship)
  class ShipHandler {
    constructor(private readonly publisher: EventPublisher) {}
    async execute({ status }) {
      const order = load(this.publisher, status);
      order.ship();
      order.commit();
      return { status: order.status };
    }
  }
  @Controller()
  class OrdersController {
    constructor(private readonly commands: CommandBus) {}
    @Post(':status') ship(@Param('status') status) {
      return this.commands.execute(new Ship(status));
    }
  }
  @Module({
    imports: [CqrsModule.forRoot()],
    controllers: [OrdersController],
    providers: [ShipHandler, { provide: APP_INTERCEPTOR, useClass: CallNotAllowedInterceptor }],
  })
  class AppModule {}

  const { app, request } = await serve(AppModule);
  const events = [];
  app.get(EventBus).subscribe(event => events.push(event));
  expect([await request('POST', '/draft'), events]).toMatchObject([[409, { member: 'ship' }], []]);
  expect([await request('POST', '/paid'), events]).toEqual([[201, { status: 'shipped' }], [expect.any(Shipped)]]);
});

it('a rule on the class refuses an event handler during a replay, unless that is marked', () => {
  class Paid {}
  @AllowedFor('paid', { field: 'status' })
  class Invoice extends AggregateRoot {
    status = 'draft';
    @AlwaysAllowed() onPaid() {
      this.status = 'paid';
    }
    onShipped() {}
  }
  expect(() => new Invoice().loadFromHistory([new Shipped()])).toThrow(CallNotAllowedError);
  const invoice = new Invoice();
  invoice.loadFromHistory([new Paid()]);
  expect(invoice.status).toBe('paid');
});
