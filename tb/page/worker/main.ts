/** The worker. Its jobs take turns, so that a long one never holds up the cursor. */
import { InputError } from '../../input/input-error.ts';
import type { Fault, JobName, Reply, Request, Work } from '../protocol.ts';
import { createJobs } from './jobs.ts';

const TURN_MS = 10;

const jobs = createJobs();
const running = new Map<JobName, { id: number; work: Work<JobName> }>();
const reply = (message: Reply) => postMessage(message);

/** A message to ourselves lets waiting requests in, and without a timer's delay. */
const breath = new MessageChannel();
let isBreathing = false;
breath.port1.onmessage = () => {
  isBreathing = false;
  const isCursorMoving = running.has('moment');
  for (const job of running.keys()) takeTurn(job, isCursorMoving && job !== 'moment' ? 0 : TURN_MS);
};

self.onmessage = ({ data: { job, id, request } }: MessageEvent<Request>) => {
  if (request) running.set(job, { id, work: jobs[job](request as never) });
  else running.delete(job);
  takeTurn(job, 0);
};

function takeTurn(job: JobName, forMs: number): void {
  const task = running.get(job);
  if (!task) return;
  const untilMs = performance.now() + forMs;
  try {
    do {
      const { value: answer, done } = task.work.next();
      if (done || answer !== undefined) reply({ id: task.id, answer });
      if (done) running.delete(job);
    } while (running.has(job) && performance.now() < untilMs);
  } catch (error) {
    running.delete(job);
    reply({ id: task.id, fault: faultOf(error) });
  }
  if (running.size === 0 || isBreathing) return;
  isBreathing = true;
  breath.port2.postMessage(undefined);
}

function faultOf(error: unknown): Fault {
  return error instanceof InputError ? { message: error.reason, ...error.where } : { message: String(error) };
}
