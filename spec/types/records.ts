// The records that the type tests of `policyFor` share.
export interface Customer {
  name: string;
  verified: boolean;
  plan: 'free' | 'pro';
  address?: { city: string | null } | null;
  orders: Order[];
  lastOrder: Order | null;
}

export interface Order {
  id: number;
  status: 'draft' | 'paid' | 'shipped';
  total: number;
  onHold: boolean | null;
  deletedAt: Date | null;
  trackingCode: string | null;
  readonly coupon?: string;
  customer: Customer | null;
}

export interface Pending {
  status: 'pending';
  dueAt: string;
}
export interface Settled {
  status: 'settled';
  receipt: string;
  refundable?: boolean;
}
export interface Failed {
  status: 'failed';
  reason: string | null;
}
export type Payment = Pending | Settled | Failed;

export enum Phase {
  Open = 'open',
  Closed = 'closed',
}
export enum Level {
  Low,
  High,
}

/** The shape of Angular's. */
export interface Signal<Value> {
  (): Value;
  set(value: Value): void;
}

export class Ticket {
  phase: Phase = Phase.Open;
  level: Level = Level.Low;
  assignee: string | null = null;
  private secret = 'x';
  protected attempts = 0;

  get isUrgent(): boolean {
    return this.secret.length > this.attempts;
  }

  isStale(): boolean {
    return false;
  }
}
