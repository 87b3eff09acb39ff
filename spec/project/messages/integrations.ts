import { AllowedFor, whyNot } from 'allowed-for';
import { CallNotAllowedInterceptor, toHttpException } from 'allowed-for/nestjs';
import { guardMatchers } from 'allowed-for/testing';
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
  },
};
