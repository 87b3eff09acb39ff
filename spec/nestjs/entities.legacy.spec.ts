// What the manual says of rows that TypeORM loads, and of hooks that a framework calls.
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AllowedFor, AlwaysAllowed, CallNotAllowedError, canCall, policyFor, whyNot } from 'allowed-for';
import { AfterLoad, Column, Entity, PrimaryColumn } from 'typeorm';
import { sqliteWith } from '../support/sqlite';

async function repositoryWith(type, row) {
  const source = await sqliteWith(type);
  await source.manager.insert(type, row);
  return source.getRepository<any>(type);
}

describe('a row', () => {
  @Entity()
  class Article {
    @PrimaryColumn('int') id;
    @Column('text', { default: 'draft' }) status;
    @Column('text') visibility = 'private';
    @Column('boolean') locked;
    @AllowedFor('published', { field: 'status' }) archive() {}
    @AllowedFor('private', { field: 'visibility' }) erase() {}
  }
  const row = { id: 1, status: 'published', visibility: 'public', locked: true };

  it('that is partly selected is refused as unset, but passes on the initial value of a field', async () => {
    const articles = await repositoryWith(Article, row);
    const [partial] = await articles.find({ select: { id: true } });
    expect([whyNot(partial, 'archive').reason, canCall(partial, 'erase')]).toEqual(['unset', true]);
    const [enough] = await articles.find({ select: { id: true, status: true, visibility: true } });
    expect([canCall(enough, 'archive'), canCall(enough, 'erase')]).toEqual([true, false]);
  });

  it('from a raw query has 1 for true, which a denial refuses unless it is made exact', async () => {
    const [raw] = await (await repositoryWith(Article, row)).query('SELECT locked FROM article');
    const policy = policyFor('Article')({
      exact: { unless: { locked: true }, loose: false },
      usual: { unless: { locked: true } },
    });
    expect([raw, policy.allowedActions(raw)]).toEqual([{ locked: 1 }, ['exact']]);
  });
});

describe.each([
  ['refuses a hook', () => {}, expect.any(CallNotAllowedError)],
  ['lets a hook run that is marked @AlwaysAllowed()', AlwaysAllowed(), 'ran'],
])('a rule on a class %s', (_, Marked: any, outcome) => {
  const outcomeOf = promise => promise.catch(error => error);

  it("of Nest's", async () => {
    @AllowedFor('ran', { field: 'state' })
    class Mailer {
      state = 'idle';
      @Marked onModuleInit() {
        this.state = 'ran';
      }
    }
    @Module({ providers: [Mailer] })
    class MailModule {}
    const started = NestFactory.createApplicationContext(MailModule, { logger: false, abortOnError: false });
    expect(await outcomeOf(started.then(app => app.get(Mailer).state))).toEqual(outcome);
  });

  it("of TypeORM's", async () => {
    @Entity()
    @AllowedFor('open', { field: 'status' })
    class Ticket {
      @PrimaryColumn('int') id;
      @Column('text') status;
      label;
      @Marked @AfterLoad() addLabel() {
        this.label = 'ran';
      }
    }
    const tickets = await repositoryWith(Ticket, { id: 1, status: 'closed' });
    expect(await outcomeOf(tickets.find().then(([ticket]) => ticket.label))).toEqual(outcome);
  });
});
