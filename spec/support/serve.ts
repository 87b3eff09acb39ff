import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { requestJson } from './request';

const apps = [];
afterAll(() => Promise.all(apps.map(app => app.close())));

/** Starts a Nest app on loopback, until the end of the spec file. */
export async function serve(module, prepare = _app => {}, ...adapter) {
  const app = await (NestFactory as any).create(module, ...adapter, { logger: false, abortOnError: false });
  apps.push(app);
  prepare(app);
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  return {
    app,
    openApi: () => SwaggerModule.createDocument(app, new DocumentBuilder().build()),
    request: (method, path, options?) => requestJson(method, url + path, options),
  };
}
