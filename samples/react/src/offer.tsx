import { useInjection } from 'inversify-react';
import { createContext, useContext } from 'react';

export interface Basket {
  add(sku: string): void;
}

export const BasketContext = createContext<Basket | null>(null);
export const Currency = createContext('EUR');

export class Prices {
  of(sku: string): number {
    throw new Error(`The price of ${sku} needs the server`);
  }
}

export function usePrice(sku: string): string {
  return `${useInjection<Prices>(Prices).of(sku)} ${useContext(Currency)}`;
}

export function Offer({ sku }: { sku: string }) {
  const basket = useContext(BasketContext);
  return <button onClick={() => basket?.add(sku)}>Buy for {usePrice(sku)}</button>;
}
