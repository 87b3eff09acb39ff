import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host';
import { AllowedFor, whyNot } from 'allowed-for';
import { CallNotAllowedInterceptor, toHttpException } from 'allowed-for/nestjs';
import { guardMatchers } from 'allowed-for/testing';
import { firstValueFrom, throwError } from 'rxjs';
import { orderWith, wrong } from './helpers';

const { toAllow, toHaveWhitelist, toKeepInheritedGuards } = guardMatchers;
const [refused, allowed] = [orderWith(AllowedFor('paid')), orderWith(AllowedFor('draft'))];

class RushOrder extends refused.constructor {
  pay() {}
}

export default {
  Matchers: {
    'toAllow on nothing': () => toAllow(undefined, 'pay'),
    toAllow: () => toAllow(refused, 'pay').message(),
    'not.toAllow': () => toAllow(allowed, 'pay').message(),
    'not.toAllow, unguarded': () => toAllow(allowed, 'view').message(),
    toHaveWhitelist: () => toHaveWhitelist(refused, 'pay', ['draft']).message(),
    'toHaveWhitelist with one value': () => toHaveWhitelist(refused, 'pay', wrong('paid')),
    toKeepInheritedGuards: () => toKeepInheritedGuards(RushOrder).message(),
    'not.toKeepInheritedGuards': () => toKeepInheritedGuards(refused).message(),
  },

  Nest: {
    'the body of a response': () => toHttpException(whyNot(refused, 'pay')).message,
    'a status that is no error': () => new CallNotAllowedInterceptor({ status: 200 }),
    'a status that is a string': () => new CallNotAllowedInterceptor({ status: wrong('409') }),
    'transports that are a function': () => new CallNotAllowedInterceptor({ transports: wrong(() => {}) }),
    'a mapper that is no function': () => new CallNotAllowedInterceptor({ transports: { rpc: wrong('RpcException') } }),
    'a mapper for HTTP': () => new CallNotAllowedInterceptor({ transports: { http: () => new Error() } }),
    'a mapper that gives no error'() {
      const interceptor = new CallNotAllowedInterceptor({ transports: { rpc: wrong(() => {}) } });
      const context = new ExecutionContextHost([]);
      context.setType('rpc');
      return firstValueFrom(interceptor.intercept(context, { handle: () => throwError(() => whyNot(refused, 'pay')) }));
    },
  },
};
