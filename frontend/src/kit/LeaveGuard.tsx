import { Button, Group, Text } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { useEffect, useEffectEvent, useRef } from "react";
import { useBlocker, type BlockerFunction } from "react-router";
import { catalogue } from "@/i18n";
import { PlainDialog } from "./dialogStack";
import { askToLose, guardAgain, unsavedWork, useQuestion, type Work } from "./unsaved";

const t = catalogue({
  title: { en: "Leave without saving?", pt: "Sair sem salvar?", ptPT: "Sair sem guardar?" },
  help: {
    en: "What you entered here has not been saved, and will be lost.",
    pt: "O que você preencheu aqui ainda não foi salvo e será perdido.",
    ptPT: "O que preencheu aqui ainda não foi guardado e vai perder-se.",
  },
  discard: { en: "Discard", pt: "Descartar" },
  stay: { en: "Keep editing", pt: "Continuar editando", ptPT: "Continuar a editar" },
});

function lostBy({ currentLocation, nextLocation, historyAction }: Parameters<BlockerFunction>[0]) {
  // A page replaces its own query to remember a filter, and stays as it is.
  const leavesPage =
    currentLocation.pathname !== nextLocation.pathname ||
    (currentLocation.search !== nextLocation.search && historyAction !== "REPLACE");
  return unsavedWork(({ within }) =>
    within.some((region) => region.outlivesPage) ? historyAction === "POP" : leavesPage,
  );
}

/** Guards every change of route and the closing of the page. The router allows only one. */
export function LeaveGuard() {
  const lost = useRef<Work[]>([]);
  const blocker = useBlocker((move) => (lost.current = lostBy(move)).length > 0);
  const ask = useEffectEvent(() => {
    if (blocker.state === "blocked") askToLose(lost.current, blocker.proceed, blocker.reset);
  });
  useEffect(() => ask(), [blocker.location]);
  useWindowEvent("beforeunload", (event) => {
    if (unsavedWork().length) event.preventDefault();
  });
  useWindowEvent("pointerdown", guardAgain);
  useWindowEvent("input", guardAgain);
  useWindowEvent("keydown", guardAgain, { capture: true });

  const question = useQuestion();
  if (!question) return null;
  return (
    <PlainDialog
      title={t("title")}
      size="sm"
      zIndex={600}
      withCloseButton={false}
      onClose={question.stay}
    >
      <Text size="sm">{t("help")}</Text>
      <Group justify="flex-end" gap="xs" mt="md">
        <Button variant="light" color="red" onClick={question.discard}>
          {t("discard")}
        </Button>
        <Button onClick={question.stay} data-autofocus>
          {t("stay")}
        </Button>
      </Group>
    </PlainDialog>
  );
}
