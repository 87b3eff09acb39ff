import {
  Catch,
  Controller,
  Get,
  GoneException,
  HttpException,
  Module,
  NotFoundException,
  UseGuards,
} from '@nestjs/common';
import { APP_INTERCEPTOR, BaseExceptionFilter } from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { AllowedFor, AllowedWhen, assertAllowed, DeniedFor, policyFor, whyNot } from 'allowed-for';
import { CallNotAllowedInterceptor, toHttpException } from 'allowed-for/nestjs';
import { firstValueFrom, throwError } from 'rxjs';
import { subject } from '../support/decorators';
import { expectTypeError, thrownBy } from '../support/outcomes';
import { serve } from '../support/serve';

const refusalBy = (guard, fields?) => whyNot(subject(guard)(fields), 'run');
const code = 'ERR_CALL_NOT_ALLOWED';

const rows = policyFor<any>('Order')({ invoice: { when: { customer: { plan: 'pro' } } } });

@Controller()
class Orders {
  status = 'draft';
  plan = 'free';
  @Get('ship') @AllowedFor('paid', { field: 'status' }) ship() {}
  @Get('export') @AllowedFor('pro', { field: 'plan' }) async export() {}
  @Get('edit') @AllowedFor('draft', { field: 'status' }) edit() {
    return { done: true };
  }
  @Get('worded') @AllowedFor('paid', { field: 'status', message: 'Pay first.' }) worded() {}
  @Get('own') @AllowedFor('paid', { field: 'status', error: () => new GoneException('It is gone.') }) own() {}
  @Get('invoice') invoice() {
    rows.assert({ customer: { plan: 'free' } }, 'invoice');
  }
  @Get('missing') missing() {
    throw new NotFoundException();
  }
  @Get('early') @UseGuards({ canActivate: () => subject(AllowedFor('a'))().run() }) early() {}
}
@Module({ controllers: [Orders] })
class AppModule {}

describe.each([ExpressAdapter, FastifyAdapter])('CallNotAllowedInterceptor on %p', (Adapter: any) => {
  const start = async (prepare, module: any = AppModule) => {
    const { request } = await serve(module, prepare, new Adapter());
    return path => request('GET', path);
  };

  it('shows the field and the value of a plain rule only with expose', async () => {
    const answerWith = async options =>
      (await start(app => app.useGlobalInterceptors(new CallNotAllowedInterceptor(options))))('/invoice');
    expect(await answerWith({})).toEqual([
      409,
      { statusCode: 409, code, member: 'invoice', message: 'invoice is not allowed' },
    ]);
    expect(await answerWith({ expose: true })).toMatchObject([
      409,
      { field: 'customer.plan', actual: 'free', allowed: ['pro'] },
    ]);
  });

  it('answers 409 and hides the values, also when registered with useClass', async () => {
    @Module({ imports: [AppModule], providers: [{ provide: APP_INTERCEPTOR, useClass: CallNotAllowedInterceptor }] })
    class Root {}
    const get = await start(undefined, Root);
    expect(await get('/ship')).toEqual([
      409,
      { statusCode: 409, code, member: 'ship', message: 'ship is not allowed' },
    ]);
    expect([await get('/edit'), (await get('/missing'))[0], (await get('/early'))[0]]).toEqual([
      [200, { done: true }],
      404,
      500,
    ]);
  });

  it.each([false, true])("sends a rule's message, and lets the app's own error pass; expose: %s", async expose => {
    const get = await start(app => app.useGlobalInterceptors(new CallNotAllowedInterceptor({ expose })));
    const details = expose && { reason: 'value', field: 'status', actual: 'draft', allowed: ['paid'] };
    expect(await get('/worded')).toEqual([
      409,
      { statusCode: 409, code, member: 'worded', message: 'Pay first.', ...details },
    ]);
    expect(await get('/own')).toEqual([410, { statusCode: 410, error: 'Gone', message: 'It is gone.' }]);
  });

  it('takes the status from a function, which may leave an error alone', async () => {
    const status = error => (error.field === 'plan' ? 403 : undefined);
    const get = await start(app => app.useGlobalInterceptors(new CallNotAllowedInterceptor({ status, expose: true })));
    expect(await get('/export')).toEqual([
      403,
      {
        statusCode: 403,
        code,
        member: 'export',
        reason: 'value',
        field: 'plan',
        actual: 'free',
        allowed: ['pro'],
        message: "Orders.export is not allowed: plan is 'free', expected 'pro'",
      },
    ]);
    expect((await get('/ship'))[0]).toBe(500);
  });

  it("gives an app's own catch-all filter an HttpException", async () => {
    const get = await start(app => {
      @Catch()
      class CatchAll {
        catch(error, host) {
          const status = error instanceof HttpException ? error.getStatus() : 500;
          app.getHttpAdapter().reply(host.switchToHttp().getResponse(), { mine: true }, status);
        }
      }
      app.useGlobalInterceptors(new CallNotAllowedInterceptor({ status: 422 })).useGlobalFilters(new CatchAll());
    });
    expect(await get('/ship')).toEqual([422, { mine: true }]);
  });

  it("has toHttpException for a refusal in one of Nest's guards", async () => {
    @Catch()
    class Refusals extends BaseExceptionFilter {
      catch(error, host) {
        super.catch(toHttpException(error), host);
      }
    }
    const get = await start(app => app.useGlobalFilters(new Refusals(app.getHttpAdapter())));
    expect([(await get('/early'))[0], (await get('/missing'))[0]]).toEqual([409, 404]);
  });
});

it('the interceptor leaves other transports alone', async () => {
  const error = refusalBy(AllowedFor('a'));
  const context = new ExecutionContextHost([]);
  context.setType('rpc');
  const result = new CallNotAllowedInterceptor().intercept(context, { handle: () => throwError(() => error) });
  await expect(firstValueFrom(result)).rejects.toBe(error);
});

describe('toHttpException', () => {
  const bodyOf = (error, options?) =>
    JSON.parse(JSON.stringify((toHttpException(error, options) as any).getResponse()));

  it('keeps the refusal as the cause, and gives it no status', () => {
    const error = refusalBy(AllowedFor('a'));
    expect(toHttpException(error).cause).toBe(error);
    expect(['status', 'statusCode'].filter(key => key in error)).toEqual([]);
  });

  it('exposes any refusal as JSON', () => {
    const exposed = error => {
      const {
        statusCode: _status,
        code: _code,
        message: _message,
        member: _member,
        ...details
      } = bodyOf(error, { expose: true });
      return details;
    };
    const big = { type: 'bigint', text: '1n' };
    expect(exposed(refusalBy(DeniedFor(1n), { genusType: 1n }))).toEqual({
      reason: 'value',
      field: 'genusType',
      actual: big,
      denied: [big],
    });
    expect(exposed(refusalBy(AllowedWhen(() => false, 'never')))).toEqual({
      reason: 'condition',
      description: 'never',
    });
    expect(bodyOf(thrownBy(() => assertAllowed({}, ['a'])))).toEqual({
      statusCode: 409,
      code,
      message: 'The call is not allowed',
    });
  });

  it('takes only an error status', () => {
    const error = refusalBy(AllowedFor('a'));
    expect([400, 599].map(status => bodyOf(error, { status }).statusCode)).toEqual([400, 599]);
    for (const status of [399, 600, 400.5, () => 200, () => '409'] as any[]) {
      expectTypeError(() => toHttpException(error, { status }), 'toHttpException: the status is', '400 to 599');
    }
    expectTypeError(() => toHttpException(error, { expose: 'no' } as any), "'expose' is 'no'");
    expectTypeError(
      () => new CallNotAllowedInterceptor({ status: 200 }),
      'CallNotAllowedInterceptor: the status is 200',
    );
  });
});

it('toHttpException leaves a refusal alone where the status function gives undefined', () => {
  const error = whyNot(subject(AllowedFor('a'))(), 'run');
  expect(toHttpException(error, { status: () => undefined })).toBe(error);
});
