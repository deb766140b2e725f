import { Button, Group, Modal, Text } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { useBlocker } from "react-router";
import { t } from "./messages";

/** Asks before changes are left behind. */
export function LeaveGuard({ unsaved }: { unsaved: () => boolean }) {
  const blocker = useBlocker(
    ({ currentLocation, nextLocation, historyAction }) =>
      // Saving replaces the editor's place in the history.
      historyAction !== "REPLACE" &&
      currentLocation.pathname !== nextLocation.pathname &&
      unsaved(),
  );
  useWindowEvent("beforeunload", (event) => {
    if (unsaved()) event.preventDefault();
  });
  if (blocker.state !== "blocked") return null;
  return (
    <Modal opened title={t("leaveTitle")} withCloseButton={false} onClose={blocker.reset}>
      <Text size="sm">{t("leaveHelp")}</Text>
      <Group justify="flex-end" gap="xs" mt="md">
        <Button variant="default" onClick={() => blocker.reset()}>
          {t("stay")}
        </Button>
        <Button color="red" onClick={() => blocker.proceed()}>
          {t("leave")}
        </Button>
      </Group>
    </Modal>
  );
}
