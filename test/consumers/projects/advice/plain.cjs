const { Mocker } = require('mockwire');

class Signup {
  constructor(mailer) {
    this.mailer = mailer;
  }
}

new Mocker().createInstance(Signup);
