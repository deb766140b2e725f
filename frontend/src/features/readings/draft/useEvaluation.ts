import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, call } from "@/api";
import { useLanguage } from "@/i18n";
import { same } from "./merge";
import { storedReadings, toDraft, type Evaluation, type Readings, type Session } from "./model";

/** An evaluation and the readings it was computed from, so that no figure is shown beside others. */
export interface Evaluated extends Evaluation {
  readings: Readings;
}

/** The server's figures for the readings on screen. Only one request is in flight at a time. */
export function useEvaluation(session: Session, readings: Readings) {
  const setup = [
    { ...toDraft(session), readings: null },
    session.procedure.revision,
    session.instrument_id,
  ];
  const wanted = { readings, setup };
  const [asked, setAsked] = useState(wanted);
  const query = useQuery({
    queryKey: ["evaluation", session.id, asked, useLanguage()],
    queryFn: async (): Promise<Evaluated> => {
      const request = {
        params: { path: { id: session.id } },
        body: storedReadings(asked.readings),
      };
      const answer = await call(api.POST("/calibration-sessions/{id}/evaluation", request));
      return { ...answer, readings: asked.readings };
    },
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => (state.error ? 5000 : false),
    retry: false,
    gcTime: 0,
  });
  const behind = !same(asked, wanted);
  if (behind && !query.isFetching) setAsked(wanted);
  const [latest, setLatest] = useState(query.data);
  if (query.data && query.data !== latest) setLatest(query.data);
  const current = !behind && !!query.data && !query.isPlaceholderData;
  return { evaluation: query.data ?? latest, current, error: query.error };
}
