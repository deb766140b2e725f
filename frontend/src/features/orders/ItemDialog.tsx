import { Button, CloseButton, Divider, FileButton, Group, Image, Stack } from "@mantine/core";
import { Camera } from "lucide-react";
import { useNavigate } from "react-router";
import { api, apiUrl, call, can, upload, useAction, useGet } from "@/api";
import { confirmAction, Facts, openDialog, useLeave } from "@/kit";
import { RecordHistory } from "../audit/RecordHistory";
import { endUncalibrated, itemParams, ItemWorkForm, openBench } from "../sessions/ordered";
import { t as ordered } from "../sessions/orderedMessages";
import { PICTURES } from "./BoxItems";
import { ItemOutcome } from "./ItemOutcome";
import type { OrderItem } from "./OrderList";
import { t } from "./orderMessages";

const ITEM = "/work-orders/{id}/items/{item_id}";

function Photos({ item, editable }: { item: OrderItem; editable: boolean }) {
  const path = `/work-orders/${item.order_id}/items/${item.id}/photos`;
  const add = useAction(async (files: File[]) => {
    for (const file of files) await upload(path, file);
  });
  const remove = (sha256: string, title: string) =>
    confirmAction({
      title,
      confirm: title,
      danger: true,
      action: () =>
        call(
          api.DELETE(`${ITEM}/photos/{sha256}`, {
            params: { path: { ...itemParams(item).path, sha256 } },
          }),
        ),
    });
  return (
    <Group gap="xs" align="start">
      {item.photos.map((sha256, index) => {
        const [url, number] = [apiUrl(`${path}/${sha256}`), index + 1];
        return (
          <Group key={sha256} gap={0} align="start">
            <a href={url} target="_blank" rel="noreferrer">
              <Image
                src={url}
                alt={t("photo", { number, name: item.name })}
                h={96}
                w={128}
                radius="sm"
              />
            </a>
            {editable && (
              <CloseButton
                aria-label={t("removePhoto", { number })}
                onClick={() => remove(sha256, t("removePhoto", { number }))}
              />
            )}
          </Group>
        );
      })}
      {editable && (
        <FileButton accept={PICTURES} multiple onChange={(files) => add.mutate(files)}>
          {(props) => (
            <Button
              {...props}
              variant="default"
              leftSection={<Camera size={15} />}
              loading={add.isPending}
            >
              {t("addPhoto")}
            </Button>
          )}
        </FileButton>
      )}
    </Group>
  );
}

function Actions({ item, close }: { item: OrderItem; close: () => void }) {
  const navigate = useNavigate();
  const leave = useLeave();
  const params = itemParams(item);
  const reopen = useAction(() => call(api.POST(`${ITEM}/reopen`, { params })), { onDone: close });
  const again = useAction(() => {
    close();
    return openBench(item, (to) => void navigate(to));
  });
  const remove = () =>
    confirmAction({
      title: t("of", { action: t("removeItem"), name: item.name }),
      message: t("removeHelp"),
      confirm: t("removeItem"),
      danger: true,
      action: () => call(api.DELETE(ITEM, { params })),
    });
  const offered = [
    [item.state === "not-calibrated", t("reopen"), () => reopen.mutate()],
    [item.state === "issued" && can("calibrate"), t("again"), () => again.mutate()],
    [
      !item.certificate && !item.not_calibrated_reason,
      ordered("notCalibrated"),
      () => {
        close();
        endUncalibrated(item);
      },
    ],
    [
      item.state === "received",
      t("removeItem"),
      () => {
        close();
        remove();
      },
    ],
  ] as const;
  return (
    <Group gap="xs">
      {offered.map(
        ([shown, label, act]) =>
          shown && (
            <Button key={label} variant="default" onClick={() => leave(act)}>
              {label}
            </Button>
          ),
      )}
    </Group>
  );
}

function Details({
  opened,
  editable,
  close,
}: {
  opened: OrderItem;
  editable: boolean;
  close: () => void;
}) {
  const item = useGet(ITEM, itemParams(opened)).data ?? opened;
  return (
    <Stack gap="sm">
      {editable ? (
        <Actions item={item} close={close} />
      ) : (
        <Facts
          columns={2}
          items={[
            [ordered("condition"), item.condition],
            [t("outcome"), <ItemOutcome key="" item={item} />],
          ]}
        />
      )}
      {(editable || item.photos.length > 0) && <Divider label={t("photos")} labelPosition="left" />}
      <Photos item={item} editable={editable} />
      {editable && <Divider />}
      {editable && <ItemWorkForm item={item} close={close} />}
      <RecordHistory id={item.id} />
    </Stack>
  );
}

export const openItem = (item: OrderItem, editable: boolean) =>
  openDialog(item.name, (close) => <Details opened={item} editable={editable} close={close} />);
