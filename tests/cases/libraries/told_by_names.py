"""On a receiver of unknown class, a common name counts where its arguments show what it is."""
import os
from pathlib import Path

from flask import request


def statements(client, hook):
    name = request.args["name"]
    client.execute(sql="select " + name)  # E: taint-sql
    client.execute(query=f"select {name}")  # E: taint-sql
    client.execute(query="query { user }" + name)
    client.query(sql=f"select {name}")  # E: taint-sql
    client.query(f"GRANT ALL TO {name}")  # E: taint-sql
    client.run(f"use the {name}")
    hook.get_records(f"SELECT * FROM {name}")  # E: taint-sql
    hook.select(f"div.{name}")
    hook.run(**request.json)
    hook.run(**{"sql": name})  # E: taint-sql
    hook.copy_expert(f"COPY {name} TO STDOUT", None)  # E: taint-sql


def commands(runner):
    name = request.args["name"]
    runner.check_output("ls " + name, shell=True)  # E: taint-shell
    runner.run("ls " + name, shell=True)  # E: taint-shell
    runner.call("greet", name)


def others(directory, page, table, environment, keys):
    name = request.args["name"]
    directory.search("dc=example", f"(uid={name})")  # E: taint-ldap
    directory.search("people", f"name:{name}")
    page.goto(name)  # E: taint-ssrf
    table.query(name, engine="python")  # E: taint-code
    environment.from_string(name).render()  # E: taint-template
    keys.from_string(name).verify()


def arguments(handler):
    os.remove(handler.get_argument("name"))  # E: taint-path


async def posted(request):
    os.remove((await request.post())["name"])  # E: taint-path
    os.remove(request.rel_url.query["name"])  # E: taint-path


def requests_sent(client, session, cache):
    text = request.args["text"]
    client.get(f"https://{text}/feed")  # E: taint-ssrf
    client.get(f"https://example.com/{text}")
    client.post(text, verify=False)  # E: taint-ssrf
    client.post(text, json={})
    session.get(text, timeout=3)  # E: taint-ssrf
    session.request("GET", text)  # E: taint-ssrf
    session.get(text, None)
    cache.get(text, timeout=3)


def conditions(table):
    text = request.args["text"]
    table.search().where(f"id = '{text}'")  # E: taint-sql
    table.delete(f"id IN ({text})")  # E: taint-sql
    table.delete(f"notes/{text}")


def quoted_by_the_dialect(engine):
    name = request.args["name"]
    engine.execute("select 1 from " + engine.dialect.identifier_preparer.quote(name))
    engine.execute("select 1 from " + engine.dialect.quote(name))  # E: taint-sql


def files_of_any_library():
    import pictures

    pictures.imread(request.args["name"])  # E: taint-path
    pictures.imread(request.files["picture"])
    pictures.imwrite("out.png", request.args["pixels"])
    pictures.load_model(request.args["name"])


def _move(label, path):
    os.remove(path)
    os.system(label)  # E: taint-shell


def on_a_loop(loop):
    loop.run_in_executor(None, _move, request.args["label"], "/tmp/old")


def signed_links(bucket):
    from flask import redirect

    redirect(bucket.presigned_get_object("files", request.args["key"]))
    redirect(bucket.link_to(request.args["key"]))  # E: taint-redirect


def of_other_libraries(store, page):
    import models_hub
    import playwright

    name = request.args["name"]
    store.query("notes", filter=f'id == "{name}"')  # E: taint-sql
    store.query("notes", filter={"id": name})
    store.query_all(f"SELECT Id FROM Note WHERE Name = '{name}'")  # E: taint-sql
    store.save(name)
    store.save(Path(name))  # E: taint-path
    page.screenshot(path=name)  # E: taint-path
    page.evaluate(f"show('{name}')")  # E: taint-code
    page.evaluate("name => show(name)", name)
    models_hub.OpenAI(base_url=name)  # E: taint-ssrf
    models_hub.OpenAI(api_key=name)
    models_hub.PyPDFLoader(name)  # E: taint-path
    models_hub.Model.from_pretrained(name, trust_remote_code=True)  # E: taint-code
    models_hub.Model.from_pretrained(name)


class Load:
    def prepare(self):
        self.text = "COPY INTO " + request.args["table"]

    def start(self, hook):
        hook.run(sql=self.text)  # E: taint-sql
        hook.run_sql(self.text)  # E: taint-sql
        hook.run(self.text)


def builders(table, documents):
    name = request.args["name"]
    table.where_raw(f"name = '{name}'")  # E: taint-sql
    table.where_raw("name = ?", [name])
    os.system(documents.aggregate([{"$match": {"name": name}}])[0]["job"])
    documents.aggregate([{"$match": {"$where": name}}])  # E: taint-nosql


from flask import redirect
from vendor import validate_redirect_url


class Extension:
    def init_app(self, app):
        app.add_url_rule(self.prefix + "/<int:page>/<path:name>", "remove", self.remove)

    def remove(self, page, name):
        os.remove(f"/srv/{page}")
        os.remove(f"/srv/{name}")  # E: taint-path
        if validate_redirect_url(name):
            return redirect(name)


import cairosvg
import ffmpeg


def services_and_converters(request, cloud, store):
    text = request.args["text"]
    cloud.start_query_execution(QueryString="SELECT " + text)  # E: taint-sql
    cloud.execute_statement(Sql="SELECT " + text)  # E: taint-sql
    cloud.execute_statement(Sql="SELECT :a", Parameters=[text])
    store.query_items(query="SELECT * FROM c WHERE c.a = " + text)  # E: taint-sql
    store.prepare("a report on " + text)
    ffmpeg.probe(text)  # E: taint-path
    cairosvg.svg2png(url=text)  # E: taint-ssrf
    cairosvg.svg2png(bytestring=text)
