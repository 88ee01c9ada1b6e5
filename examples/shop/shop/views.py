from flask import Flask, jsonify, request

from shop.export import export_orders
from shop.storage import Orders

app = Flask(__name__)
orders = Orders("orders.db")


@app.get("/orders")
def list_orders():
    column = request.args.get("sort", "id")
    return jsonify(orders.sorted_by(column))


@app.get("/customers/<name>/orders")
def customer_orders(name):
    return jsonify(orders.of_customer(name))


@app.post("/export")
def export():
    export_orders(orders.sorted_by("id"))
    return "Exported"
