import { MailSent } from "./MailSent";

export const OrderMail = ({ orderId }: { orderId: string }) => (
  <MailSent of={{ work_order_id: orderId }} />
);
