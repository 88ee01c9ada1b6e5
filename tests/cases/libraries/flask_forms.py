from flask import request
from flask_restful import reqparse
from marshmallow import Schema, fields, validate
import os

from flask import Flask, redirect
from flask_wtf import FlaskForm
from flask_wtf.file import FileField
from werkzeug.utils import secure_filename
from wtforms import IntegerField, SelectField, StringField

app = Flask(__name__)


class PingForm(FlaskForm):
    host = StringField("Host")
    count = IntegerField("Count")
    tool = SelectField("Tool", choices=["ping", "ping6"])
    photo = FileField()


@app.route("/ping")
def ping():
    form = PingForm()
    if form.validate_on_submit():
        os.system(f"{form.tool.data} -c {form.count.data} localhost")
        os.system(f"ping {form.host.data}")  # E: taint-shell
        form.photo.data.save("/srv/" + form.photo.data.filename)  # E: taint-path
        form.photo.data.save("/srv/" + secure_filename(form.photo.data.filename))
        return redirect(form.data["host"])  # E: taint-redirect
    return f"<form>{form.host(size=20)}</form>"


@app.route("/preset/<tool>")
def preset(tool):
    form = PingForm()
    form.tool.data = tool
    return form.tool()


class OrderForm(FlaskForm):
    label = StringField()
    copies = IntegerField()


def filled_in(order):
    OrderForm().populate_obj(order)
    os.system(f"lp {order.label}")  # E: taint-shell
    os.system(f"lp -n {order.copies} {order.printer}")


class Order(Schema):
    count = fields.Int()
    size = fields.Str(validate=validate.OneOf(["small", "large"]))
    note = fields.Str()


def with_marshmallow():
    order = Order().load(request.json)
    os.system(f"order {order['count']} {order['size']} {Order().load({'note': 'none'})['note']}")
    os.system(order["note"])  # E: taint-shell
    for each in Order(many=True).load(request.json):
        os.system(each["note"])  # E: taint-shell


parser = reqparse.RequestParser()
parser.add_argument("count", type=int).add_argument("note")


def with_a_request_parser():
    given = parser.parse_args()
    os.system(f"order {given['count']}")
    os.system(given["note"])  # E: taint-shell


from wtforms import FieldList, FormField


class Line(FlaskForm):
    text = StringField()


class Basket(FlaskForm):
    size = SelectField(choices=["small", "large"])
    note = StringField()
    lines = FieldList(FormField(Line))


def as_a_mapping():
    form = Basket()
    if not form.validate():
        return
    os.system("pack " + form.data["size"])
    os.system("pack " + form.data["note"])  # E: taint-shell
    for line in form.lines:
        os.system("pack " + line.text.data)  # E: taint-shell


from markupsafe import Markup, escape


def text_area(field, **kwargs):
    Markup(f'<textarea id="{field.id}">{escape(field.data)}</textarea>')
    return Markup(f"<textarea>{field._value()}</textarea>")  # E: taint-html


from flask import render_template
from wtforms.validators import AnyOf


class AnyChoice(SelectField):
    def pre_validate(self, form):
        pass


class ToolForm(FlaskForm):
    tool = SelectField(choices=["ping"])
    level = SelectField(coerce=int)
    mode = StringField(validators=[AnyOf(["-4", "-6"])])
    free = AnyChoice()


def never_validated():
    form = ToolForm()
    if form.is_submitted():
        os.system(form.tool.data)  # E: taint-shell
        os.system("ping " + form.mode.data)  # E: taint-shell
        os.system(f"ping -c {form.level.data}")
    return render_template("tool.html", form=form)


def verdict_ignored():
    form = ToolForm()
    form.validate()
    os.system(form.tool.data)  # E: taint-shell


def errors_heeded():
    form = ToolForm()
    form.validate()
    if not form.errors:
        os.system(f"{form.tool.data} {form.mode.data}")
        os.system(form.free.data)  # E: taint-shell
        os.system(form.mode.raw_data[1])  # E: taint-shell


def validated_by_another(require_valid):
    form = ToolForm()
    require_valid(form)
    os.system(f"{form.tool.data} {form.mode.data}")


def validated_by_the_caller(form: ToolForm):
    os.system(f"{form.tool.data} {form.mode.data}")
