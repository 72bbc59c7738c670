/** Two claims on a thing clash, unless both are shared. */
export interface Claims {
  readonly exclusive: readonly string[];
  readonly shared: readonly string[];
  /** A measure of the work, in bytes. */
  readonly size: number;
}

export interface Job<Work> {
  readonly work: Work;
  readonly size: number;
  /** Its size and that of the longest chain of jobs that wait for it. */
  urgency: number;
  waitsFor: number;
  readonly followers: Job<Work>[];
}

/** Who last had a thing to themselves, and who has shared it since. */
interface Holders<Work> {
  owner?: Job<Work>;
  sharers: Job<Work>[];
}

/** Work whose claims clash goes in the given order. Of the rest, the biggest goes first, so that all end together. */
export class Schedule<Work> {
  readonly totalSize: number = 0;
  /** The most urgent is last. */
  private readonly ready: Job<Work>[];

  constructor(works: readonly Work[], claimsOf: (work: Work) => Claims) {
    const holders = new Map<string, Holders<Work>>();
    const jobs: Job<Work>[] = [];
    for (const work of works) {
      const claims = claimsOf(work);
      const job: Job<Work> = { work, size: claims.size, urgency: 0, waitsFor: 0, followers: [] };
      const leaders = stake(job, claims, holders);
      for (const leader of leaders) leader.followers.push(job);
      job.waitsFor = leaders.size;
      jobs.push(job);
      this.totalSize += job.size;
    }
    jobs.reverse();
    for (const job of jobs)
      job.urgency = job.size + job.followers.reduce((most, { urgency }) => Math.max(most, urgency), 0);
    this.ready = jobs.filter((job) => job.waitsFor === 0).sort((a, b) => a.urgency - b.urgency);
  }

  /** A job that may start now, if there is one. */
  take(): Job<Work> | undefined {
    return this.ready.pop();
  }

  finish(job: Job<Work>): void {
    for (const follower of job.followers) {
      follower.waitsFor -= 1;
      if (follower.waitsFor > 0) continue;
      const place = this.ready.findLastIndex(({ urgency }) => urgency <= follower.urgency) + 1;
      this.ready.splice(place, 0, follower);
    }
  }
}

/** Records a job's claims, and gives the earlier jobs that it must wait for. */
function stake<Work>(job: Job<Work>, claims: Claims, holders: Map<string, Holders<Work>>): Set<Job<Work>> {
  const leaders = new Set<Job<Work>>();
  for (const thing of claims.exclusive) {
    const held = holders.get(thing);
    if (held?.owner) leaders.add(held.owner);
    for (const sharer of held?.sharers ?? []) leaders.add(sharer);
    holders.set(thing, { owner: job, sharers: [] });
  }
  for (const thing of claims.shared) {
    const held = holders.get(thing) ?? { sharers: [] };
    if (held.owner) leaders.add(held.owner);
    held.sharers.push(job);
    holders.set(thing, held);
  }
  leaders.delete(job);
  return leaders;
}
