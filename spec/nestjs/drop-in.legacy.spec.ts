import { Body, Controller, Get, Injectable, Module, Param, Post, Query, SetMetadata, UseGuards } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { EventEmitter2, EventEmitterModule, OnEvent } from '@nestjs/event-emitter';
import { ApiOperation, ApiQuery } from '@nestjs/swagger';
import { AllowedFor } from 'allowed-for';
import { Bound } from 'allowed-for/descriptors';
import { beforeCall } from 'allowed-for/wrap';
import { serve } from '../support/serve';

@Injectable()
class RoleGuard {
  constructor(private reflector: Reflector) {}
  canActivate(context) {
    const { headers } = context.switchToHttp().getRequest();
    return headers.role === this.reflector.get('role', context.getHandler());
  }
}
const Admin = SetMetadata('role', 'admin');

function moduleWith(Guard: any) {
  @Controller('forms')
  class Forms {
    genusType = 'a';
    @Guard
    @Get('above/:id')
    @UseGuards(RoleGuard)
    @Admin
    @ApiQuery({ name: 'q', required: false })
    above(@Param('id') id: string, @Query('q') q: string) {
      return { id, q };
    }
    @Get('below/:id')
    @UseGuards(RoleGuard)
    @Admin
    @ApiOperation({ summary: 'Below' })
    @Guard
    async below(@Param('id') id: string, @Query('q') q: string) {
      return { id, q };
    }
    @Post() @Guard add(@Body() _names: string[]) {}
    @Bound() @Get('bound') bound() {}
  }

  @Guard
  @Controller('whole')
  @UseGuards(RoleGuard)
  class Whole {
    genusType = 'a';
    @Get(':id') @Admin find(@Param('id') id: string, @Query('q') q: string) {
      return { id, q };
    }
  }

  @Module({ controllers: [Forms, Whole] })
  class AppModule {}
  return { AppModule, Forms, Whole };
}

describe('in a Nest app', () => {
  const { AppModule, Forms, Whole } = moduleWith(AllowedFor('a'));
  let server;
  beforeAll(async () => void (server = await serve(AppModule)));

  it.each([
    ['above', '/forms/above/1?q=x', Forms, 'above'],
    ['below', '/forms/below/1?q=x', Forms, 'below'],
    ['on the class of', '/whole/1?q=x', Whole, 'find'],
  ])("a guard %s Nest's decorators keeps the route, @UseGuards and metadata", async (_, path, type, key) => {
    const asAdmin = () => server.request('GET', path, { headers: { role: 'admin' } });
    expect([await asAdmin(), (await server.request('GET', path))[0]]).toEqual([[200, { id: '1', q: 'x' }], 403]);
    expect(server.app.get(Reflector).get(AllowedFor, type.prototype[key])).toEqual({ genusType: ['a'] });

    server.app.get(type).genusType = 'b';
    const refused = await asAdmin();
    server.app.get(type).genusType = 'a';
    expect(refused).toEqual([500, { statusCode: 500, message: 'Internal server error' }]);
  });

  it('the OpenAPI document is the same with and without guards', async () => {
    const plain = await serve(moduleWith(() => {}).AppModule);
    expect(server.openApi().paths['/forms/above/{id}'].get.parameters).toHaveLength(2);
    expect(server.openApi()).toEqual(plain.openApi());
  });

  it('the route scanner skips a @Bound() method, as the docs say', async () => {
    expect((await server.request('GET', '/forms/bound'))[0]).toBe(404);
  });
});

it('a guard between two event decorators leaves both subscriptions, each firing once', async () => {
  @Injectable()
  class Listener {
    genusType = 'a';
    heard = [];
    @OnEvent('first') @AllowedFor('a') @OnEvent('second') hear(name) {
      this.heard.push(name);
    }
  }
  @Module({ imports: [EventEmitterModule.forRoot()], providers: [Listener] })
  class AppModule {}

  const { app } = await serve(AppModule);
  for (const name of ['first', 'second']) await app.get(EventEmitter2).emitAsync(name, name);
  app.get(Listener).genusType = 'b';
  for (const name of ['first', 'second']) await app.get(EventEmitter2).emitAsync(name, 'refused');
  expect(app.get(Listener).heard).toEqual(['first', 'second']);
});

it('Express gives errors to a wrapped four-parameter handler', async () => {
  @Module({})
  class AppModule {}
  const { request } = await serve(AppModule, app => {
    app.use((_request, _response, next) => next(new Error('failed')));
    app.use(beforeCall(() => {})((error: Error, _request, response: any, _next) => response.json(error.message)));
  });
  expect(await request('GET', '/')).toEqual([200, 'failed']);
});
