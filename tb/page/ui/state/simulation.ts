import { signal } from '@preact/signals';
import type { Fault, JobName, Jobs, Reply } from '../../protocol.ts';

interface Call {
  job: JobName;
  id: number;
  request: unknown;
  onAnswer(answer: unknown): void;
  onFault?(fault: Fault): void;
  isAnswered?: boolean;
  /** The newest call. It waits for the first answer to the one before, so a stream of calls still gets answers. */
  waiting?: Call;
}

/** The page's end of a worker. */
export class Simulation {
  /** A fault that no caller has taken. */
  readonly fault = signal<string | undefined>(undefined);
  private readonly calls = new Map<JobName, Call>();
  private lastId = 0;
  private worker?: Worker;

  /** The worker is started by the first call. */
  constructor(private readonly workerUrl: string) {}

  ask<Name extends JobName>(
    job: Name,
    request: Jobs[Name]['request'],
    onAnswer: (answer: Jobs[Name]['answer']) => void,
    onFault?: Call['onFault'],
  ): void {
    const call = { job, id: ++this.lastId, request, onAnswer, onFault };
    const last = this.calls.get(job);
    if (last && !last.isAnswered) last.waiting = call;
    else this.send(call);
  }

  /** Gives up a job, which then answers no more. */
  cancel(job: JobName): void {
    if (this.calls.delete(job)) this.worker?.postMessage({ job, id: ++this.lastId });
  }

  /** Ends the worker, even within a step that never returns. */
  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.calls.clear();
  }

  private send(call: Call): void {
    this.calls.set(call.job, call);
    this.worker ??= this.start();
    this.worker.postMessage({ job: call.job, id: call.id, request: call.request });
  }

  private start(): Worker {
    const worker = new Worker(this.workerUrl);
    worker.onmessage = ({ data }) => this.receive(data);
    worker.onerror = ({ message }) => {
      this.fault.value = message ?? 'the browser did not start the simulator';
    };
    return worker;
  }

  private receive({ id, answer, fault }: Reply): void {
    const call = [...this.calls.values()].find((known) => known.id === id);
    if (!call) return;
    call.isAnswered = true;
    if (call.waiting) this.send(call.waiting);
    if (!fault) call.onAnswer(answer);
    else if (call.onFault) call.onFault(fault);
    else this.fault.value = fault.message;
  }
}
