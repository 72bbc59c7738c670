/** A film rental shop, with the traits that make queries hard to write: shared column names, schemas, odd names. */
export const RENTALS = `
  create type rating as enum ('G', 'PG', 'PG-13', 'R');
  create domain family_rating as rating;
  create table language (language_id int primary key, name text);
  create table film (
    film_id int primary key, title text, language_id int references language, length int, rating rating,
    last_update date);
  create table actor (actor_id int primary key, first_name text, last_name text, last_update date);
  create table category (category_id int primary key, name text, ceiling family_rating);
  create table film_actor (actor_id int references actor, film_id int references film);
  create table film_category (film_id int references film, category_id int references category);
  create table staff (staff_id int primary key, boss_id int references staff, username text);
  create table "Gift Cards" ("Card Number" int, "issuedBy" int references staff, "user" text);
  create type address as (street text, "Zip" text);
  create table shop (location address);
  create sequence ticket;
  create view film_list as select film_id, title from film;
  create function film_in_stock(p_film_id int, p_store_id int, out copies int, out shelf text)
    returns setof record language sql as 'select 1, null';
  create function best_actors(top int) returns setof actor language sql as 'table actor';
  create function late_fee(days int) returns numeric language sql as 'select 1';
  create function late_fee(due date, returned date) returns numeric language sql as 'select 1';
  create procedure restock(in amount int, in "Reason" text) language sql as '';
  create schema sales;
  create type sales.status as enum ('open', 'paid');
  create table sales.orders (order_id int primary key, film_id int references film, status sales.status);
  create table sales.film_prices (film_id int, price numeric);
  create function sales.vat_of(net numeric) returns numeric language sql as 'select 1';
  create schema "Old Shop";
  create table "Old Shop"."Vouchers" (code text);`;
