import { Mocker } from 'mockwire';

class Mailer {}
class Signup {
  constructor(readonly mailer: Mailer) {}
}

new Mocker().createInstance(Signup);
