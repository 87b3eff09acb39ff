// Real Apollo, TCP and Socket.IO servers on loopback, and all that their clients receive.
import { ApolloDriver } from '@nestjs/apollo';
import { Controller, Module, UseGuards, UseInterceptors } from '@nestjs/common';
import { APP_INTERCEPTOR, NestFactory } from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host';
import { GraphQLModule, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { ClientProxyFactory, MessagePattern, RpcException, Transport } from '@nestjs/microservices';
import { SubscribeMessage, WebSocketGateway, WsException } from '@nestjs/websockets';
import { AllowedFor, whyNot } from 'allowed-for';
import { CallNotAllowedInterceptor } from 'allowed-for/nestjs';
import { GraphQLError } from 'graphql';
import { defer, firstValueFrom, lastValueFrom, Observable, of, throwError, toArray } from 'rxjs';
import { io } from 'socket.io-client';
import { expectTypeError } from '../support/outcomes';
import { serve } from '../support/serve';

const Cleared = AllowedFor.with({ field: 'fraudCheck' });
const SECRETS = /fraudCheck|suspected|cleared/;

class Order {
  fraudCheck = 'suspected';
  @Cleared('cleared') ship() {}
  @Cleared('cleared') get label() {
    return 'label';
  }
  @Cleared('cleared', { error: () => new RpcException({ own: true }) }) refund() {}
}

const transports = {
  graphql: body => new GraphQLError(body.message, { extensions: { ...body } }),
  rpc: body => new RpcException(body),
  ws: body => new WsException(body),
};
const mapping = (options = {}) => new CallNotAllowedInterceptor({ transports, ...options });

const BODY = { statusCode: 409, code: 'ERR_CALL_NOT_ALLOWED', member: 'ship', message: 'ship is not allowed' };
const EXPOSED = {
  ...BODY,
  message: "Order.ship is not allowed: fraudCheck is 'suspected', expected 'cleared'",
  reason: 'value',
  field: 'fraudCheck',
  actual: 'suspected',
  allowed: ['cleared'],
};
const UNKNOWN = { status: 'error', message: 'Internal server error' };

const closers = [];
afterAll(() => Promise.all(closers.map(close => close())));

describe('GraphQL', () => {
  @Resolver('Order')
  class OrderResolver {
    @Query() ship() {
      return new Order().ship();
    }
    @Query() async shipLater() {
      return new Order().ship();
    }
    @Query() @UseGuards({ canActivate: () => (new Order().ship(), true) }) early() {}
    @Query() order() {
      return new Order();
    }
    @Query() shipEach() {
      return [(async () => new Order().ship())()];
    }
    @Query() returned() {
      return whyNot(new Order(), 'ship');
    }
    @Query() broken() {
      throw new Error('The disk is full.');
    }
    @ResolveField() shipment() {
      return new Order().ship();
    }
  }

  async function start(interceptor, options = {}) {
    const typeDefs = `
      type Order { shipment: String, label: String }
      type Query { ship: String, shipLater: String, early: String, broken: String, order: Order }
      extend type Query { shipEach: [String], returned: String }`;
    @Module({
      imports: [
        GraphQLModule.forRoot({
          driver: ApolloDriver,
          typeDefs,
          playground: false,
          includeStacktraceInErrorResponses: true,
          ...options,
        }),
      ],
      providers: [OrderResolver, ...(interceptor ? [{ provide: APP_INTERCEPTOR, useValue: interceptor }] : [])],
    })
    class AppModule {}
    const { request } = await serve(AppModule);
    return async query => (await request('POST', '/graphql', { body: { query } }))[1];
  }

  it('sends the body, and no field or value anywhere, not even in the stack trace', async () => {
    const ask = await start(mapping());
    for (const query of ['{ ship }', '{ shipLater }']) {
      const response = await ask(query);
      expect(response.errors).toMatchObject([{ message: BODY.message, extensions: BODY }]);
      expect(response.errors[0].extensions.stacktrace.length).toBeGreaterThan(1);
      expect(JSON.stringify(response)).not.toMatch(SECRETS);
    }
    expect((await ask('{ broken }')).errors[0].message).toBe('The disk is full.');
    expect(await ask('{ order { __typename } }')).toEqual({ data: { order: { __typename: 'Order' } } });
  });

  it('sends the details with expose', async () => {
    const ask = await start(mapping({ expose: true }));
    expect((await ask('{ ship }')).errors).toMatchObject([{ message: EXPOSED.message, extensions: EXPOSED }]);
  });

  it('hides a refusal that the status function gives no status for', async () => {
    const response = await (await start(mapping({ status: () => undefined })))('{ ship }');
    expect(response.errors).toMatchObject([
      { message: UNKNOWN.message, extensions: { code: 'INTERNAL_SERVER_ERROR' } },
    ]);
    expect(JSON.stringify(response)).not.toMatch(SECRETS);
  });

  it.each([
    ['no setup', undefined],
    ['the interceptor', new CallNotAllowedInterceptor()],
    ['the interceptor and a mapper', mapping()],
  ])('sends the code, and no field or value, wherever the refusal comes from, with %s', async (_, interceptor) => {
    const ask = await start(interceptor);
    for (const field of [
      'ship',
      'shipLater',
      'early',
      'order { shipment }',
      'order { label }',
      'shipEach',
      'returned',
    ]) {
      const response = await ask(`{ ${field} }`);
      expect(response.errors).toMatchObject([
        {
          message: expect.stringMatching(/^(Order\.)?(ship|label) is not allowed$/),
          extensions: { code: BODY.code, stacktrace: expect.any(Array) },
        },
      ]);
      expect(JSON.stringify(response)).not.toMatch(SECRETS);
    }
  });

  it('maps the refusal of a field resolver only with fieldResolverEnhancers', async () => {
    const extensionsWith = async options =>
      (await (await start(mapping(), options))('{ order { shipment } }')).errors[0].extensions;
    expect(await extensionsWith({})).not.toHaveProperty('statusCode');
    expect(await extensionsWith({ fieldResolverEnhancers: ['interceptors'] })).toMatchObject(BODY);
  });
});

describe('a TCP microservice', () => {
  @Controller()
  class OrdersController {
    @MessagePattern('ship') ship() {
      new Order().ship();
    }
    @MessagePattern('stream') stream() {
      return defer(async () => new Order().ship());
    }
    @MessagePattern('refund') refund() {
      new Order().refund();
    }
    @MessagePattern('passOn') passOn() {
      throw new RpcException({ refusal: whyNot(new Order(), 'ship') });
    }
    @MessagePattern('count') count() {
      return of(1, 2, 3);
    }
  }
  @Module({ controllers: [OrdersController] })
  class AppModule {}

  const TCP: any = { transport: Transport.TCP, options: { host: '127.0.0.1', port: 0 } };

  function clientOf(microservice) {
    const client = ClientProxyFactory.create({
      ...TCP,
      options: { ...TCP.options, port: microservice.unwrap().address().port },
    });
    closers.push(() => client.close());
    return pattern => lastValueFrom(client.send(pattern, {}).pipe(toArray())).catch(error => error);
  }

  async function start(...interceptors) {
    const microservice = await NestFactory.createMicroservice(AppModule, { ...TCP, logger: false });
    closers.push(() => microservice.close());
    await microservice.useGlobalInterceptors(...interceptors).listen();
    return clientOf(microservice);
  }

  it("sends the body, and lets results and the app's own errors pass", async () => {
    const send = await start(mapping());
    expect(await Promise.all(['ship', 'stream', 'refund', 'count'].map(send))).toEqual([
      BODY,
      BODY,
      { own: true },
      [1, 2, 3],
    ]);
  });

  it('follows status and expose', async () => {
    expect(await (await start(mapping({ status: 403, expose: true })))('ship')).toEqual({
      ...EXPOSED,
      statusCode: 403,
    });
  });

  it('shows no field or value with no setup, even if the refusal itself is sent', async () => {
    const answers = await Promise.all(['ship', 'stream', 'passOn'].map(await start()));
    expect(answers).toEqual([
      UNKNOWN,
      UNKNOWN,
      { refusal: { code: BODY.code, reason: 'value', className: 'Order', member: 'ship' } },
    ]);
  });

  it('answers as for any unknown error where rpc is not mapped', async () => {
    expect(await (await start(new CallNotAllowedInterceptor()))('ship')).toEqual(UNKNOWN);
  });

  it.each([
    [false, UNKNOWN],
    [true, BODY],
  ])('in a hybrid app, has the global interceptor only with inheritAppConfig: %p', async (inheritAppConfig, sent) => {
    let microservice;
    const { app } = await serve(AppModule, app => {
      microservice = app.useGlobalInterceptors(mapping()).connectMicroservice(TCP, { inheritAppConfig });
    });
    await app.startAllMicroservices();
    expect(await clientOf(microservice)('ship')).toEqual(sent);
  });
});

describe('a WebSocket gateway', () => {
  async function exceptionFrom(...decorators) {
    @WebSocketGateway()
    class OrdersGateway {
      @SubscribeMessage('ship') ship() {
        new Order().ship();
      }
    }
    for (const decorate of decorators) decorate(OrdersGateway);
    @Module({ providers: [OrdersGateway, { provide: APP_INTERCEPTOR, useValue: mapping() }] })
    class AppModule {}

    const { app } = await serve(AppModule);
    const socket = io(await app.getUrl(), { transports: ['websocket'] });
    const exception = await new Promise(resolve => socket.on('exception', resolve).emit('ship'));
    socket.close();
    return exception;
  }

  it('sends the body, with the interceptor on the gateway', async () => {
    expect(await exceptionFrom(UseInterceptors(mapping()))).toEqual(BODY);
  });

  it('is not reached by a global interceptor, and then shows nothing', async () => {
    expect(await exceptionFrom()).toEqual({ ...UNKNOWN, cause: expect.objectContaining({ pattern: 'ship' }) });
  });
});

describe('transports', () => {
  const refusal = whyNot(new Order(), 'ship');
  function intercept(interceptor, type, source = throwError(() => refusal)) {
    const context = new ExecutionContextHost([]);
    context.setType(type);
    return interceptor.intercept(context, { handle: () => source });
  }
  const errorOn = (type, options) => firstValueFrom(intercept(mapping(options), type)).catch(error => error);

  it('takes any name, and only those that it was given', async () => {
    const options = { transports: { rmq: transports.rpc } };
    expect(((await errorOn('rmq', options)) as any).getError()).toEqual(BODY);
    for (const type of ['rpc', 'constructor']) expect(await errorOn(type, options)).toBe(refusal);
  });

  it('leaves HTTP as it is', async () => {
    expect(((await errorOn('http', {})) as any).getResponse()).toEqual(BODY);
  });

  it('keeps a refusal with no status as the cause, for the log', async () => {
    const error: any = await errorOn('rpc', { status: () => undefined });
    expect([error.cause, Object.keys(error)]).toEqual([refusal, []]);
  });

  it.each(['text', undefined, null, {}])('rejects %p as a mapper at construction', ws =>
    expectTypeError(() => mapping({ transports: { ws } }), "CallNotAllowedInterceptor: the mapper for 'ws' is"),
  );

  it.each([[[]], [transports.rpc], [null], [new Map()]])('rejects %p as the transports', given =>
    expectTypeError(() => mapping({ transports: given }), "the option 'transports' is"),
  );

  it('rejects a mapper for HTTP, which would never be called', () => {
    expectTypeError(() => mapping({ transports: { http: transports.rpc } }), "a mapper for 'http'");
  });

  it.each([
    ['undefined', () => {}],
    ['a class', () => RpcException],
    ['a promise', () => Promise.reject(new Error('late'))],
  ])('fails where a mapper returns %s', async (shown, rpc) => {
    const error: any = await errorOn('rpc', { transports: { rpc } });
    expect([error.name, error.message]).toEqual(['TypeError', expect.stringContaining(`'rpc' returned ${shown}.`)]);
  });

  it("ends the handler's stream when the client leaves", () => {
    const teardown = jest.fn();
    intercept(mapping(), 'rpc', new Observable(() => teardown))
      .subscribe()
      .unsubscribe();
    expect(teardown).toHaveBeenCalledTimes(1);
  });
});
