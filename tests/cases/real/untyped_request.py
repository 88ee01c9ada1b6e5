"""A framework that has no stub still calls its parameter `request`."""

import httpx


class BaseView:
    async def notify(self, url, payload):
        async with httpx.AsyncClient() as client:
            await client.post(url, json=payload)  # E: taint-ssrf


class LogoutView(BaseView):
    async def post(self, request):
        await self.notify(request.headers.get("x-callback"), {})


def theme(request):
    with open("themes/" + request.cookies["theme"]) as file:  # E: taint-path
        return file.read()


def audit(request):
    httpx.post("https://audit.example.com/", json={"agent": request.headers.get("user-agent")})
