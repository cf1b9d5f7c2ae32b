import { useEffect, useState } from "preact/hooks";
import type { CollectionInfo } from "../store/trees/tree-repository.js";

/** Relative to the page, so that the viewer also works beneath a proxy's path. */
export function routeUrl(route: string): string {
  return location.origin + location.pathname + route;
}

export async function request(route: string, parameters: object, signal?: AbortSignal): Promise<Response> {
  const options = { method: "POST", headers: { "content-type": "application/json" }, signal };
  const response = await fetch(routeUrl(route), { ...options, body: JSON.stringify(parameters) }).catch(
    () => {
      throw new Error("The server cannot be reached. It may have been stopped.");
    },
  );
  if (response.ok) return response;
  const failure = await response.json().catch(() => ({}));
  throw new Error(failure.message ?? `The server answered with status ${response.status}.`);
}

export async function ask<Value>(route: string, parameters: object, signal?: AbortSignal): Promise<Value> {
  return (await request(route, parameters, signal)).json();
}

export interface Answer<Value> {
  /** While a new answer is on its way, the one before. */
  readonly value: Value | undefined;
  readonly failure: string | undefined;
  readonly loading: boolean;
  retry(): void;
}

/** The answer to a question, asked anew whenever it changes. Null asks nothing. */
export function useAnswer<Value>(route: string, parameters: object | null): Answer<Value> {
  const [attempt, setAttempt] = useState(0);
  const [last, setLast] = useState<{ question?: string; value?: Value; failure?: string }>({});
  const question = JSON.stringify([route, parameters, attempt]);
  useEffect(() => {
    if (parameters === null) return setLast({});
    const controller = new AbortController();
    ask<Value>(route, parameters, controller.signal)
      .then(
        (value) => ({ value }),
        (error: Error) => ({ failure: error.message }),
      )
      .then((outcome) => controller.signal.aborted || setLast({ question, ...outcome }));
    return () => controller.abort();
  }, [question]);
  const loading = parameters !== null && last.question !== question;
  return {
    value: parameters === null ? undefined : last.value,
    failure: last.question === question ? last.failure : undefined,
    loading,
    retry: () => setAttempt(attempt + 1),
  };
}

export function useCollections(): Answer<CollectionInfo[]> {
  return useAnswer("api/v1/collections", { limit: 10_000 });
}
